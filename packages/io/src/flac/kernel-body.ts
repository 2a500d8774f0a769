import { layOut, loadKernel } from "../simd/kernel.js";
import type { Body } from "./body.js";
import { depthsOf, type FlacHeader, LEFT_SIDE } from "./header.js";
import type { StreamInfo } from "./stream-info.js";

/** In bits: what a single holds exactly. */
const GREATEST_DEPTH = 24;

/** In bytes. Few encoders write a frame that is larger than its plain samples. */
export const usualSizeLimit = (length: number, { channels, depth }: StreamInfo): number =>
  2 * Math.ceil((length * channels * (depth + 1)) / 8) + 256;

/** As `readBody`, in a fifth of the time. Also undefined for a deeper or larger frame than usual. */
export function readBodyOnKernel(
  bytes: Uint8Array,
  header: FlacHeader,
  info: StreamInfo,
): Body | undefined {
  const kernel = info.depth <= GREATEST_DEPTH && loadKernel();
  if (!kernel) return undefined;
  const { length, assignment } = header;
  const input = bytes.subarray(0, usualSizeLimit(length, info));
  const depths = depthsOf(header, info);
  const sizes = [input.length, 4 * length, ...depths.map(() => 4 * length)];
  const { buffer, addresses } = layOut(kernel, sizes);
  const [start, floats, ...subframes] = addresses as [number, number, ...number[]];
  new Uint8Array(buffer).set(input, start);

  let bit = 8 * (start + header.headerSize);
  for (const [i, depth] of depths.entries()) {
    bit = kernel.readSubframe(subframes[i]!, length, depth, bit, 8 * (start + input.length));
    if (bit === 0) return undefined;
  }
  const size = Math.ceil(bit / 8) + 2 - start;
  if (size > input.length || kernel.crc16(start, start + size) !== 0) return undefined;
  if (assignment >= LEFT_SIDE)
    kernel.unpairStereo(subframes[0]!, subframes[1]!, length, assignment);
  return {
    size,
    samplesOf(channel) {
      kernel.scaleIntegers(floats, subframes[channel]!, 4, length, info.depth, 0);
      return new Float32Array(buffer, floats, length);
    },
  };
}
