export { readLabels } from "./node/read-labels.js";
