export { type ByteSource, memorySource } from "./byte-source.js";
export { formatProblem, type Place, type Problem, TfmError } from "./errors.js";
export { encodeNpy } from "./npy.js";
export { checkOptionNames, type OptionSchema, type OptionSpec, resolveOptions } from "./options.js";
export { findPlugin, listPlugins, type Plugin, type Registry } from "./registry.js";
export type { TaskOptions } from "./task.js";
export { compareText, count, listOf, quote, suggest } from "./wording.js";
