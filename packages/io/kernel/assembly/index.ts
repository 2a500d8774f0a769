// The loops over every sample of a recording, in AssemblyScript. The host lays out the memory from
// `firstFree` on, and leaves 64 bytes to spare after each array, as words and vectors run past it.
export { crc16 } from "./crc";
export { gatherFloats, scaleIntegers } from "./scale";
export { unpairStereo } from "./stereo";
export { readSubframe } from "./subframe";

export function firstFree(): usize {
  return __heap_base;
}
