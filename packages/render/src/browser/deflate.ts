import { zlibSync } from "fflate";

export { crc32 } from "../compress/crc32.js";

/** A zlib stream. With `onlyRuns`, the search for other repeats is short. */
export function deflate(bytes: Uint8Array, onlyRuns: boolean): Uint8Array {
  return zlibSync(bytes, { level: onlyRuns ? 1 : 6 });
}
