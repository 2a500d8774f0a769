// For the viewer's hosts. These names may change in any release.
export { Engine } from "./engine.js";
export type { Damage, EngineHost } from "./host.js";
export { trustedPluginPaths } from "./trusted-plugins.js";
export { ProjectIndex } from "./project-index.js";
