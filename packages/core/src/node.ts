export { fileError } from "./node/file-error.js";
export { fileSource } from "./node/file-source.js";
export { type FileContent, writeFiles } from "./node/write-files.js";
