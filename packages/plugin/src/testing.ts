export { checkPlugin, type ConformanceSamples } from "./conformance/check-plugin.js";
export type { SampleFiles } from "./conformance/signal-format.js";
