import { bufferWith, kernelMaker } from "@tfm/core/internal";
import { KERNEL_BASE64 } from "./binary.generated.js";

/** A byte offset into the kernel's memory. */
type Address = number;

/** An image's bytes: where its top row is, the step to the next, the rows, and their length. */
export type Rows = [top: Address, step: number, rows: number, length: number];

/** The exports of kernel/assembly, where each is described. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  firstFree(): Address;
  quantize(to: Address, from: Address, count: number, low: number, perDb: number): void;
  bestFilter(line: Address, ...rows: Rows): number;
  filterRows(to: Address, ...rest: [...Rows, filter: number]): void;
  deflate(to: Address, from: Address, length: number): Address;
}

/** A kernel's memory never shrinks, so a larger image gets a kernel that is not kept. */
const MOST_KEPT_BYTES = 1 << 25;
const MOST_BYTES = 1 << 30;

const makeKernel = kernelMaker(KERNEL_BASE64) as () => Kernel | null;
let kept: Kernel | null = null;

/** A kernel with `bytes` of free memory, whose content is arbitrary, if one can run. */
export function kernelWith(bytes: number): Kernel | null {
  if (bytes > MOST_BYTES) return null;
  const kernel = bytes > MOST_KEPT_BYTES ? makeKernel() : (kept ??= makeKernel());
  if (kernel) bufferWith(kernel.memory, kernel.firstFree() + bytes);
  return kernel;
}
