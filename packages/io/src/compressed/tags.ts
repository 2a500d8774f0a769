import type { ByteSource } from "@tfm/core";
import { textAt, viewOf } from "../bytes.js";

const MOST_TAGS = 100;
const ID3V1_BYTES = 128;
const APE_FOOTER_BYTES = 32;

/** The size in bytes of the ID3v2 tag that `head` starts with, or 0. */
export function id3Size(head: Uint8Array): number {
  if (head.length < 10 || textAt(head, 0, 3) !== "ID3") return 0;
  const content = head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
  return content + (head[5]! & 0x10 ? 20 : 10);
}

/** The size in bytes of the APE, Lyrics3, ID3v2 or ID3v1 tag that `tail` ends with, or 0. */
function closingTagSize(tail: Uint8Array): number {
  const endsWith = (mark: string, back: number) =>
    tail.length >= back && textAt(tail, tail.length - back, mark.length) === mark;
  if (endsWith("APETAGEX", APE_FOOTER_BYTES)) {
    const footer = viewOf(tail.subarray(-APE_FOOTER_BYTES));
    const hasHeader = footer.getInt32(20, true) < 0;
    return footer.getUint32(12, true) + (hasHeader ? APE_FOOTER_BYTES : 0);
  }
  if (endsWith("LYRICS200", 9)) return 15 + (parseInt(textAt(tail.subarray(-15), 0, 6)) || 0);
  if (endsWith("3DI\x04", 10)) return id3Size(Uint8Array.of(73, 68, 51, ...tail.subarray(-7)));
  return endsWith("TAG", ID3V1_BYTES) ? ID3V1_BYTES : 0;
}

/** The first byte from `start` on that is not in an ID3v2 tag. */
export async function skipTags(source: ByteSource, start: number): Promise<number> {
  let at = start;
  for (let seen = 0; seen < MOST_TAGS; seen++) {
    const size = id3Size(await source.read(at, at + 10));
    if (size === 0) break;
    at += size;
  }
  return Math.min(at, source.size);
}

/** The bytes [start, end) between the tags at either end of a file. */
export async function betweenTags(source: ByteSource): Promise<{ start: number; end: number }> {
  const start = await skipTags(source, 0);
  let end = source.size;
  for (let seen = 0; seen < MOST_TAGS; seen++) {
    const size = closingTagSize(await source.read(Math.max(start, end - ID3V1_BYTES), end));
    if (size <= 0 || size > end - start) break;
    end -= size;
  }
  return { start, end };
}
