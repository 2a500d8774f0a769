export { checkPlugin, type ConformanceSamples } from "./conformance/check-plugin.js";
