// The single-precision kernel, in AssemblyScript. Each v128 holds one value of four consecutive
// frames, so every radix vectorises alike and results come out four columns at a time. The kernel
// keeps no state: src/simd lays out its memory and calls these steps in order.
export { gatherFrames } from "./frames";
export { multiply, multiplyConjugates } from "./multiply";
export { radix3, radixOdd } from "./odd-passes";
export { radix2, radix4, radix8 } from "./passes";
export { complexPower, realPower, storeDecibels, storePower } from "./power";
