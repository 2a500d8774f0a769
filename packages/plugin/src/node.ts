export {
  type LoadedPlugin,
  type LoadedRegistry,
  loadPlugins,
  resolvePlugin,
} from "./node/load-plugins.js";
export { arePluginsTrusted, trustPlugins } from "./node/trust.js";
