// For tfm's own packages. These names may change in any release.
export { type FileIdentity, holdsBinaryLabels, identifyFile } from "./identify-file.js";
export { decodeLabelFile, loadCodePage } from "./load-code-page.js";
