import { zlibSync } from "fflate";

/** A zlib stream. Noise has no repeats to find, so for it the search is short. */
export function deflate(bytes: Uint8Array, isNoisy: boolean): Uint8Array {
  return zlibSync(bytes, { level: isNoisy ? 1 : 6 });
}
