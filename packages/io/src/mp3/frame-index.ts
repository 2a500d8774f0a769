import { type ByteSource, TfmError } from "@tfm/core";
import { textAt } from "../bytes.js";
import { placeOf } from "../compressed/samples.js";
import { scanner } from "../compressed/scan.js";
import { skipTags } from "../compressed/tags.js";
import { fillGaps, type Gap } from "./gaps.js";
import { headerAt, mp3Framing, type Mp3Header } from "./header.js";
import { type InfoFrame, readInfoFrame } from "./info-frame.js";

/** In bytes, after the tags. */
const LONGEST_LEAD_IN = 1 << 20;
const LONGEST_PROBE = 1 << 16;

export interface FrameIndex {
  /** The first frame's. */
  readonly header: Mp3Header;
  readonly channels: number;
  readonly info: InfoFrame | undefined;
  /** Of each frame of sound, in bytes from the start of the file, or `LOST`. */
  readonly offsets: readonly number[];
  readonly gaps: readonly Gap[];
  /** What follows the last whole frame, apart from tags and zeros. */
  readonly ending: "nothing" | "part of a frame" | "other bytes";
}

function notMp3(source: ByteSource): TfmError {
  const message =
    "No MP3 frames were found. The file is damaged, or holds another codec such as AAC, MPEG Layer II or free-format MP3. Convert it to WAV or FLAC.";
  return new TfmError("invalid-mp3", message, { file: source.name });
}

/** Files that are joined end to end keep their ID3 tags between them. */
async function isTags(source: ByteSource, start: number, end: number): Promise<boolean> {
  const hasVersion1 = textAt(await source.read(start, start + 3), 0) === "TAG";
  return (await skipTags(source, start + (hasVersion1 ? 128 : 0))) === end;
}

async function endingAt(source: ByteSource, end: number): Promise<FrameIndex["ending"]> {
  const rest = await source.read(end, end + LONGEST_PROBE);
  const isPadding = end + rest.length === source.size && rest.every((byte) => byte === rest[0]);
  if (headerAt(rest, 0)) return "part of a frame";
  return isPadding ? "nothing" : "other bytes";
}

/** Walks all headers, since frames have no numbers and only counting them gives the exact time. */
export async function indexFrames(source: ByteSource, start: number): Promise<FrameIndex> {
  const scan = scanner(source, mp3Framing);
  const { value: header } = await scan(
    start,
    Math.min(start + LONGEST_LEAD_IN, source.size),
  ).next();
  if (!header) throw notMp3(source);
  const info = readInfoFrame(await source.read(header.offset, header.offset + header.size), header);
  const offsets: number[] = [];
  const gaps: Gap[] = [];
  let { channels } = header;
  let end = header.offset + (info ? header.size : 0);
  let foundBytes = 0;
  let strays = 0;
  for await (const frame of scan(header.offset)) {
    if (frame.offset < end) continue;
    if (frame.sampleRate !== header.sampleRate) {
      // One such header is damage, and a run of them is another recording.
      if (++strays < 8) continue;
      const place = placeOf(offsets.length * header.length, header.sampleRate);
      const message = `The sample rate changes from ${header.sampleRate} to ${frame.sampleRate} Hz near ${place}. Split the file there, or convert it to WAV.`;
      throw new TfmError("invalid-mp3", message, { file: source.name });
    }
    strays = 0;
    foundBytes += frame.size;
    const size = frame.offset - end;
    if (size > 0 && !(await isTags(source, end, frame.offset))) {
      gaps.push({ offset: end, size, frame: offsets.length });
    }
    offsets.push(frame.offset);
    channels = Math.max(channels, frame.channels);
    end = frame.offset + frame.size;
  }
  // Bytes of another codec can look like a few frames by chance.
  if (offsets.length < 16 && foundBytes * 100 < source.size - start && !info) throw notMp3(source);
  const ending = await endingAt(source, end);
  const missing = ending === "nothing" && info?.frames ? info.frames - offsets.length : undefined;
  const filled = fillGaps(offsets, gaps, foundBytes / offsets.length, missing);
  const leadIn = await source.read(start, info ? start : header.offset);
  if (leadIn.some((byte) => byte !== 0))
    filled.gaps.unshift({ offset: start, size: leadIn.length, frame: 0 });
  return { header, channels, info, ...filled, ending };
}
