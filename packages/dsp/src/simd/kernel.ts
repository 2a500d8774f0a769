import { kernelMaker } from "@tfm/core/internal";
import { KERNEL_BASE64 } from "./binary.generated.js";

/** A byte offset into the kernel's memory. */
export type Address = number;

/** The exports of kernel/assembly, where each is described. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  gatherFrames(
    to: Address,
    step: number,
    from: Address,
    hop: number,
    window: Address,
    length: number,
  ): void;
  radix2(points: Address, count: number): void;
  radix3(points: Address, count: number, stride: number, twiddles: Address): void;
  radix4(points: Address, count: number, stride: number, twiddles: Address): void;
  radix8(points: Address, count: number): void;
  radixOdd(
    points: Address,
    count: number,
    stride: number,
    twiddles: Address,
    radix: number,
    centre: number,
    pairs: number,
    roots: Address,
    scratch: Address,
  ): void;
  multiply(points: Address, factors: Address, count: number): void;
  multiplyConjugates(to: Address, places: Address, factors: Address, count: number): void;
  complexPower(places: Address, count: number, power: Address, accumulate: 0 | 1): void;
  realPower(
    places: Address,
    count: number,
    twiddles: Address,
    power: Address,
    accumulate: 0 | 1,
  ): void;
  storePower(to: Address, step: number, power: Address, rows: Address, count: number): 0 | 1;
  storeDecibels(
    to: Address,
    step: number,
    power: Address,
    rows: Address,
    count: number,
    floor: number,
  ): 0 | 1;
}

export const LANES = 4;
/** Bytes of one value in all lanes. */
export const VECTOR = 16;
/** Bytes of a complex point in all lanes. */
export const POINT = 32;

const makeKernel = kernelMaker(KERNEL_BASE64) as () => Kernel | null;
let instance: Kernel | null = null;

/** This thread's kernel, or null where it cannot run. */
export const loadKernel = (): Kernel | null => (instance ??= makeKernel());
