// For tfm's own packages. These names may change in any release.
export { plotDrawing } from "./plot-mask.js";
export { automaticDbRange } from "./automatic-range.js";
export { paletteOf } from "./colormap.js";
