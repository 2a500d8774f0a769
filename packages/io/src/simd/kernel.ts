import { bufferWith, kernelMaker } from "@tfm/core/internal";
import { KERNEL_BASE64 } from "./binary.generated.js";

/** A byte offset into the kernel's memory. */
type Address = number;

/** The exports of kernel/assembly, where each is described. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  firstFree(): Address;
  gatherFloats(to: Address, from: Address, step: number, count: number): void;
  scaleIntegers(
    to: Address,
    from: Address,
    step: number,
    count: number,
    bits: number,
    isUnsigned: 0 | 1,
  ): void;
  readSubframe(samples: Address, length: number, depth: number, from: number, to: number): number;
  unpairStereo(first: Address, second: Address, count: number, assignment: number): void;
  crc16(from: Address, end: Address): number;
}

const SPARE_BYTES = 64;

const makeKernel = kernelMaker(KERNEL_BASE64) as () => Kernel | null;
let instance: Kernel | null = null;

/** This thread's kernel, or null where it cannot run. Nothing stays in its memory between calls. */
export const loadKernel = (): Kernel | null => (instance ??= makeKernel());

/** Lays arrays of these sizes in bytes into the kernel's memory, each with its room to spare. */
export function layOut(kernel: Kernel, sizes: readonly number[]) {
  const aligned = (address: Address) => SPARE_BYTES * (Math.ceil(address / SPARE_BYTES) + 1);
  const addresses = [aligned(kernel.firstFree())];
  for (const size of sizes) addresses.push(aligned(addresses.at(-1)! + size));
  return { buffer: bufferWith(kernel.memory, addresses.pop()!), addresses };
}
