import { type ByteSource, TfmError } from "@tfm/core";
import { textAt, viewOf } from "../bytes.js";
import type { Scan } from "../compressed/scan.js";
import { packetJoiner, type Page } from "./page.js";

/** In bytes. The comments may hold pictures. */
const LARGEST_HEADERS = 64 << 20;
const OTHER_CODECS = Object.entries({
  Opus: "OpusHead",
  FLAC: "\x7fFLAC",
  Speex: "Speex",
  Theora: "\x80theora",
});

export interface VorbisHeaders {
  readonly serial: number;
  /** Of all streams that run alongside, and this one's. */
  readonly serials: ReadonlySet<number>;
  readonly channels: number;
  readonly sampleRate: number;
  readonly identification: Uint8Array;
  readonly setup: Uint8Array;
  /** Where the last page of the headers starts, in bytes, and how many packets on it are theirs. */
  readonly offset: number;
  readonly packets: number;
}

const startsWith = (packet: Uint8Array | undefined, mark: string): packet is Uint8Array =>
  packet !== undefined && textAt(packet, 0, mark.length) === mark;

function damagedOgg({ name: file }: ByteSource): TfmError {
  const message =
    "The Ogg Vorbis headers are missing, damaged or cut short. Copy or export the file again.";
  return new TfmError("invalid-ogg", message, { file });
}

function otherCodec({ name: file }: ByteSource, firstPages: readonly Page[]): TfmError {
  const known = OTHER_CODECS.find(([, mark]) =>
    firstPages.some(({ ended }) => startsWith(ended[0], mark)),
  );
  const message = `This Ogg file holds ${known?.[0] ?? "an unknown codec"}, and only Vorbis is read. Convert it to WAV or FLAC.`;
  return new TfmError("unsupported-codec", message, { file });
}

/** Reads the three header packets of the file's first Vorbis stream. */
export async function readHeaders(source: ByteSource, scan: Scan<Page>): Promise<VorbisHeaders> {
  const firstPages: Page[] = [];
  const packets: Uint8Array[] = [];
  const join = packetJoiner();
  let vorbis: Page | undefined;
  let sequence = 0;
  for await (const page of scan(0, Math.min(source.size, LARGEST_HEADERS))) {
    if (page.isFirst) {
      firstPages.push(page);
      if (!vorbis && startsWith(page.ended[0], "\x01vorbis"))
        [vorbis, sequence] = [page, page.sequence];
    } else if (!vorbis) break;
    if (page.serial !== vorbis?.serial) continue;
    if (page.sequence !== sequence++) break;
    const before = packets.length;
    packets.push(...join(page));
    if (packets.length < 3) continue;

    const [identification, , setup] = packets as [Uint8Array, Uint8Array, Uint8Array];
    if (identification.length < 30 || !startsWith(setup, "\x05vorbis")) break;
    const channels = identification[11]!;
    const sampleRate = viewOf(identification).getUint32(12, true);
    if (channels === 0 || sampleRate === 0) break;
    return {
      serial: page.serial,
      serials: new Set(firstPages.map(({ serial }) => serial)),
      channels,
      sampleRate,
      // Copies, which let go of the bytes that were read around them.
      identification: Uint8Array.from(identification),
      setup: Uint8Array.from(setup),
      offset: page.offset,
      packets: 3 - before,
    };
  }
  throw vorbis || firstPages.length === 0 ? damagedOgg(source) : otherCodec(source, firstPages);
}
