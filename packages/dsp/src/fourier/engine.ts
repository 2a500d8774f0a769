import { loadKernel } from "../simd/kernel.js";
import { simdPower } from "../simd/simd-power.js";
import type { Analysis, Block } from "../spectrogram-type.js";
import { type FrameSpec, lazy } from "./frames.js";
import { scalarPower } from "./scalar-power.js";

/** The longest transform, in points. */
export const LONGEST_TRANSFORM = 2 ** 22;

/** Past these, four lanes of buffers would crowd the kernel's 32-bit memory. */
const LONGEST_SIMD_TRANSFORM = 2 ** 20;
const LONGEST_SIMD_BLOCK = 2 ** 25;

/** Whether single precision runs on the WebAssembly SIMD kernel here. If not, fft.js serves it. */
export const hasSimd = (): boolean => loadKernel() !== null;

/** The computing half of a Fourier type, on the engine that suits each block. */
export function fourierPower(
  frames: () => FrameSpec,
): Required<Pick<Analysis, "power" | "decibels">> {
  const spec = lazy(frames);
  const scalar = lazy(() => scalarPower(spec()));
  const single = lazy(() => {
    const kernel = spec().nfft <= LONGEST_SIMD_TRANSFORM ? loadKernel() : null;
    return kernel ? simdPower(kernel, spec()) : scalar();
  });
  const engineFor = ({ real }: Block) =>
    real instanceof Float32Array && real.length <= LONGEST_SIMD_BLOCK ? single() : scalar();
  return {
    power: (block) => engineFor(block)(block),
    decibels: (block, floor) => engineFor(block)(block, floor),
  };
}
