// For tfm's own packages. These names may change in any release.
export { checkWithoutGrid, tryOnGrid, vanishingProblem } from "./checks/check-regions.js";
export { conflictingShare, forEachOverlap } from "./checks/overlaps.js";
export { chooseMaskFormat } from "./choose-format.js";
export { outlineMask } from "./outline.js";
export type { Placement } from "./placement.js";
export { UNKNOWN_SPAN, withoutUnknown } from "./regions.js";
export { placedMask, unknownPixels } from "./time-frequency-mask.js";
export { withIgnoreValue } from "./unknown-pixels.js";
