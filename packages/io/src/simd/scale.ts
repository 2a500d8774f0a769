import type { FloatArray } from "@tfm/dsp";
import { ENCODINGS, type SampleEncoding } from "../sample-encoding.js";
import { layOut, loadKernel } from "./kernel.js";

/** Of input, so that a batch stays in the cache. */
const BATCH_BYTES = 1 << 15;

/**
 * Fills `target` with the little-endian numbers that lie `step` bytes apart, at a full scale of 1.
 * False if that is no job for the kernel, which makes singles of plain integers and singles.
 */
export function scaleOnKernel(
  target: FloatArray,
  bytes: Uint8Array,
  step: number,
  encoding: SampleEncoding,
): boolean {
  const bits = 8 * encoding.bytes;
  const isInteger = encoding.fullScale === 2 ** (bits - 1);
  const isJob = isInteger || (encoding === ENCODINGS.float32 && step > encoding.bytes);
  const kernel = isJob && target instanceof Float32Array && loadKernel();
  if (!kernel) return false;
  const batch = Math.ceil(BATCH_BYTES / step);
  // The last vector may read three numbers too many.
  const { buffer, addresses } = layOut(kernel, [(batch + 3) * step, 4 * batch]);
  const [from, to] = addresses as [number, number];
  const [input, output] = [new Uint8Array(buffer, from), new Float32Array(buffer, to, batch)];
  for (let done = 0; done < target.length; done += batch) {
    const count = Math.min(batch, target.length - done);
    input.set(bytes.subarray(done * step, (done + count) * step));
    if (isInteger) kernel.scaleIntegers(to, from, step, count, bits, encoding.zero > 0 ? 1 : 0);
    else kernel.gatherFloats(to, from, step, count);
    target.set(output.subarray(0, count), done);
  }
  return true;
}
