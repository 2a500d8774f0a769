export { builtIns, createRegistry } from "./create-registry.js";
export {
  definePlugin,
  type PluginFactory,
  type PluginRegistry,
  type TfmPlugin,
} from "./define-plugin.js";
export type { PluginToolkit } from "./toolkit.js";
