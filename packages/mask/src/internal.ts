// For tfm's own packages. These names may change in any release.
export { checkWithoutGrid, tryOnGrid, vanishingProblem } from "./checks/check-regions.js";
export { conflictingShare, forEachOverlap } from "./checks/overlaps.js";
export { chooseMaskFormat } from "./choose-format.js";
export { type Drawing, drawPlaced } from "./drawing.js";
export { outlineMask } from "./outline.js";
export { areaOf, hullOf, patchesOf } from "./paint/boxed-region.js";
export { NO_SOUND } from "./pieces.js";
export type { Placement } from "./placement.js";
export { SOUND_OPTIONS } from "./properties.js";
export { UNKNOWN_SPAN, withoutUnknown } from "./regions.js";
export { shapeCells } from "./shapes/shape-cells.js";
export { traceBoxes } from "./shapes/trace.js";
export { type Listener, sourceListener } from "./tighten/listener.js";
export { DEFAULT_DROP, dropOf, keyOf, type Sound, type Sounds } from "./tighten/sound.js";
export { placedMask, placeOn, placePieces, unknownPixels, withSounds } from "./placed-mask.js";
export { withIgnoreValue } from "./unknown-pixels.js";
export { curveOf } from "./metrics/match.js";
export { judgePredictions, type Verdict } from "./metrics/verdicts.js";
