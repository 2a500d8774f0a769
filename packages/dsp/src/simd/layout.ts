import { bufferWith } from "@tfm/core/internal";
import type { Address, Kernel } from "./kernel.js";

const CACHE_LINE = 64;
/** The kernel keeps its few constants below this address. */
const KERNEL_DATA = 4096;

/** Whose tables are in the kernel's memory. Plans take turns, as no computation is interrupted. */
let resident: Layout | undefined;

/** One plan's tables and buffers in the kernel's memory. */
export class Layout {
  readonly #tables: [Address, Uint8Array][] = [];
  #end = KERNEL_DATA;

  /** The first free address. */
  get end(): Address {
    return this.#end;
  }

  reserve(bytes: number): Address {
    const address = this.#end;
    this.#end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    return address;
  }

  table(values: Float32Array | Uint32Array): Address {
    const address = this.reserve(values.byteLength);
    this.#tables.push([address, new Uint8Array(values.buffer)]);
    return address;
  }

  /** Puts the tables in place, with `extra` bytes free after `end`. Earlier views may detach. */
  enter({ memory }: Kernel, extra: number): Float32Array {
    const buffer = bufferWith(memory, this.#end + extra);
    if (resident !== this) {
      const bytes = new Uint8Array(buffer);
      for (const [address, table] of this.#tables) bytes.set(table, address);
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- an identity, not an alias
      resident = this;
    }
    return new Float32Array(buffer);
  }
}
