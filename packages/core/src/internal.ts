// For tfm's own packages. These names may change in any release.
export { colormapNames } from "./colormap-names.js";
export { groupBy } from "./group-by.js";
export { jsonByKey } from "./json-by-key.js";
export { bufferWith, kernelMaker } from "./kernel.js";
export { parseOptionsText, withOptionsText } from "./options-text.js";
export { lineAt } from "./text/decode.js";
export { baseNameOf, fold, partsOf, stemOf } from "./file-names.js";
export { frameStarts, SPACING_OPTIONS } from "./frames.js";
export { misspeltKeys, otherKeys, refuseMisspelt, unusedOptions } from "./loose-options.js";
export { misnamedFields } from "./misnamed-fields.js";
export { checkIsOptions } from "./options.js";
export { partStart } from "./part-start.js";
export { shuffledOrder } from "./shuffle.js";
export { withoutIndex } from "./list-callback.js";
export { withFields } from "./with-fields.js";
export type { ReadInto } from "./byte-source.js";
