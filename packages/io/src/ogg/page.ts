// RFC 3533.
import { joinBytes, textAt, viewOf } from "../bytes.js";
import { crc } from "../compressed/crc.js";
import type { Framing } from "../compressed/scan.js";

const HEADER_BYTES = 27;
const FULL_SEGMENT = 255;
const crc32 = crc(32, 0x04c11db7);

export interface Page {
  /** Names the stream that the page belongs to. */
  readonly serial: number;
  readonly sequence: number;
  /** The stream's samples up to the last packet that ends on the page; -1 if none does. */
  readonly granule: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** Whether the page starts with the rest of a packet. */
  readonly continues: boolean;
  /** The packets that end on the page. */
  readonly ended: readonly Uint8Array[];
  /** The start of a packet that goes on; may be empty. */
  readonly rest: Uint8Array;
}

function splitPackets(lacing: Uint8Array, body: Uint8Array) {
  const ended: Uint8Array[] = [];
  let [start, end] = [0, 0];
  for (const size of lacing) {
    end += size;
    if (size === FULL_SEGMENT) continue;
    ended.push(body.subarray(start, end));
    start = end;
  }
  return { ended, rest: body.subarray(start) };
}

export const oggFraming: Framing<Page> = {
  firstByte: "O".charCodeAt(0),
  lookahead: HEADER_BYTES + FULL_SEGMENT * (1 + FULL_SEGMENT),
  parse(window, at) {
    if (textAt(window, at, 5) !== "OggS\0" || at + HEADER_BYTES > window.length) return undefined;
    const bytes = window.subarray(at);
    const bodyStart = HEADER_BYTES + bytes[26]!;
    const lacing = bytes.subarray(HEADER_BYTES, bodyStart);
    const size = lacing.reduce((sum, segment) => sum + segment, bodyStart);
    const view = viewOf(bytes);
    // The checksum is taken with its own field as zeros.
    const checksum = crc32(
      bytes.subarray(26, size),
      crc32(new Uint8Array(4), crc32(bytes.subarray(0, 22))),
    );
    if (size > bytes.length || checksum !== view.getUint32(22, true)) return "damaged";
    return {
      size,
      serial: view.getUint32(14, true),
      sequence: view.getUint32(18, true),
      granule: Number(view.getBigInt64(6, true)),
      continues: (bytes[5]! & 1) !== 0,
      isFirst: (bytes[5]! & 2) !== 0,
      isLast: (bytes[5]! & 4) !== 0,
      ...splitPackets(lacing, bytes.subarray(bodyStart, size)),
    };
  },
};

/** Makes a function that takes a stream's pages in order, and gives the packets that each ends. */
export function packetJoiner(): (page: Page) => Uint8Array[] {
  let pending: Uint8Array[] = [];
  return ({ ended, rest }) => {
    const packets = ended.map((part, i) => (i === 0 ? joinBytes([...pending, part]) : part));
    if (packets.length > 0) pending = [];
    pending.push(rest);
    return packets;
  };
}
