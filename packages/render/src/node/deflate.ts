import { constants, deflateSync } from "node:zlib";

/** A zlib stream. Noise has no repeats to find, so for it the search is left out. */
export function deflate(bytes: Uint8Array, isNoisy: boolean): Uint8Array {
  return deflateSync(bytes, { strategy: isNoisy ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY });
}
