// What the packages' WebAssembly kernels share.
const PAGE_BYTES = 1 << 16;

/**
 * Gives a function that makes instances of a kernel, which it compiles on first use. They are null
 * where the runtime lacks WebAssembly or SIMD, or a page's policy forbids them.
 */
export function kernelMaker(base64: string): () => object | null {
  let compiled: WebAssembly.Module | null | undefined;
  return () => {
    if (compiled === null) return null;
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
      return new WebAssembly.Instance(compiled).exports;
    } catch {
      compiled ??= null;
      return null;
    }
  };
}

/** The memory's buffer, of at least this many bytes. Earlier views may detach. */
export function bufferWith(memory: WebAssembly.Memory, bytes: number): ArrayBuffer {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return memory.buffer;
}
