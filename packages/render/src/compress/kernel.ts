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

const PAGE_BYTES = 1 << 16;
/** A kernel's memory never shrinks, so a larger image gets a kernel that is not kept. */
const MOST_KEPT_BYTES = 1 << 25;
const MOST_BYTES = 1 << 30;

let compiled: WebAssembly.Module | null | undefined;
let kept: Kernel | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (c) => c.charCodeAt(0)));
  } catch {
    // The runtime lacks WebAssembly or SIMD, or the page's policy forbids them.
    return null;
  }
}

const instantiate = (module: WebAssembly.Module) =>
  new WebAssembly.Instance(module).exports as unknown as Kernel;

/** A kernel with `bytes` of free memory, whose content is arbitrary, if one can run. */
export function kernelWith(bytes: number): Kernel | undefined {
  if (compiled === undefined) compiled = compile();
  if (!compiled || bytes > MOST_BYTES) return undefined;
  const kernel = bytes > MOST_KEPT_BYTES ? instantiate(compiled) : (kept ??= instantiate(compiled));
  const lacking = kernel.firstFree() + bytes - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return kernel;
}
