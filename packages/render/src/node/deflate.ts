import * as zlib from "node:zlib";
import { crc32 as portableCrc32 } from "../compress/crc32.js";

const { Z_DEFAULT_STRATEGY, Z_RLE } = zlib.constants;

/** A zlib stream. With `onlyRuns`, the search for other repeats is left out. */
export function deflate(bytes: Uint8Array, onlyRuns: boolean): Uint8Array {
  return zlib.deflateSync(bytes, { strategy: onlyRuns ? Z_RLE : Z_DEFAULT_STRATEGY });
}

/** Node has its own from 20.15 on. */
export const crc32: (bytes: Uint8Array) => number =
  (zlib as Partial<typeof zlib>).crc32 ?? portableCrc32;
