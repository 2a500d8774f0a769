// For tfm's own packages. These names may change in any release.
export { cellsIn, orientBox, positionOf, valueAt } from "./grid.js";
export { normalizeRecord } from "./normalize/options.js";
