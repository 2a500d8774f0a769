export { readLabels } from "./node/read-labels.js";
export { writeLabels, type WriteLabelsOptions } from "./node/write-labels.js";
