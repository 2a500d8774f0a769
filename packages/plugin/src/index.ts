export { builtIns, createRegistry } from "./create-registry.js";
export { definePlugin, type PluginRegistry, type TfmPlugin } from "./define-plugin.js";
