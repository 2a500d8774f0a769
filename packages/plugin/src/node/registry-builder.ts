// The module that an export's thread is told to build its registry with.
export { loadPlugins as default } from "./load-plugins.js";
