import { codeFingerprint, pluginFingerprint } from "@tfm/dataset/internal/node";
import manifest from "../../package.json" with { type: "json" };
import type { ClusterOptions } from "./protocol.js";

/** tfm's version, a hash of its code, and one of its plugins. */
export function buildOf({ registry }: ClusterOptions): string {
  const plugins = registry?.recipe?.paths ?? [];
  const pluginPart = plugins.length > 0 ? pluginFingerprint(plugins) : "plain";
  return `${manifest.version}-${codeFingerprint()}-${pluginPart}`;
}
