// The steps from a map's values to a PNG file's zlib stream. The host lays out the memory from
// `firstFree` on, and leaves 16 bytes to spare around each array, as vectors run past its ends.
export { deflate } from "./deflate";
export { bestFilter, filterRows } from "./filters";
export { quantize } from "./levels";

export function firstFree(): usize {
  return __heap_base;
}
