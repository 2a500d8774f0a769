import { type ByteSource, TfmError } from "@tfm/core";
import { invalidMat } from "./variable.js";

/** Bytes [start, end) of a source. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const FIRST_BLOCK = 1 << 10;
const LARGEST_BLOCK = 1 << 20;

/** In growing blocks, so that a look at the start reads little. */
function streamOf(source: ByteSource, { start, end }: Span): ReadableStream<BufferSource> {
  let size = FIRST_BLOCK;
  return new ReadableStream({
    async pull(controller) {
      const from = start;
      start = Math.min(start + size, end);
      size = Math.min(2 * size, LARGEST_BLOCK);
      controller.enqueue(new Uint8Array(await source.read(from, start)));
      if (start === end) controller.close();
    },
  });
}

/**
 * The first `most` bytes of a zlib stream, or all if it has fewer. Only then is its checksum
 * reached.
 */
export async function inflate(source: ByteSource, span: Span, most: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(most);
  const reader = streamOf(source, span).pipeThrough(new DecompressionStream("deflate")).getReader();
  let size = 0;
  try {
    while (size < most) {
      const { done, value } = await reader.read();
      if (done) break;
      bytes.set(value.subarray(0, most - size), size);
      size += value.length;
    }
  } catch (cause) {
    if (cause instanceof TfmError) throw cause;
    throw invalidMat(source.name, "a compressed variable is damaged", cause);
  }
  // Damage past what was asked for does not matter here.
  await reader.cancel().catch(() => undefined);
  return bytes.subarray(0, size);
}
