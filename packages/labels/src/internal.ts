// For tfm's own packages. These names may change in any release.
export { GIVEN_ROLES } from "./label-context.js";
export {
  areaOf,
  boundsOf,
  extentOfPoints,
  movedShape,
  pointsOf,
  shaped,
  shapeFault,
  signedArea,
  widthOf,
} from "./shapes/geometry.js";
export { joinRings } from "./shapes/join-rings.js";
export { SHAPE_OPTIONS } from "./shapes/shape-options.js";
export { editMany } from "./edit/edit-many.js";
export { applyEdits } from "./ranges/text-ranges.js";
export { FREQUENCY_DECIMALS, TIME_DECIMALS } from "./fields/edit-limits.js";
