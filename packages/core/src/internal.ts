export { colormapNames } from "./colormap-names.js";
export { groupBy } from "./group-by.js";
