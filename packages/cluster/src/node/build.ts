import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import type { ClusterOptions } from "./protocol.js";

/** Those whose code decides an export's bytes. */
const PACKAGES = ["core", "dsp", "labels", "io", "mask", "render", "project", "dataset"];
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g;

const hashOf = (content: string | Uint8Array) => createHash("sha256").update(content).digest("hex");

/** The same wherever the files lie, and in whatever order they are named. */
function fingerprint(paths: Iterable<string>): string {
  const hashes = Array.from(paths, (path) => hashOf(readFileSync(path)));
  return hashOf(hashes.sort().join()).slice(0, 8);
}

function packageFiles(): string[] {
  const fromDataset = createRequire(createRequire(import.meta.url).resolve("@tfm/dataset"));
  return PACKAGES.flatMap((name) => {
    const folder = dirname(fromDataset.resolve(`@tfm/${name}`));
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".js"))
      .map((path) => join(folder, path));
  });
}

/** The plugins' files, with all that they import by a relative path. */
function pluginFiles(entries: readonly string[]): Set<string> {
  const files = new Set(entries);
  for (const file of files) {
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
      const path = resolve(dirname(file), specifier!);
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) files.add(path);
    }
  }
  return files;
}

/**
 * tfm's version, a hash of its code (two commits may share a version), and one of its plugins. Only
 * equal builds are sure to write equal bytes.
 */
export function buildOf({ registry }: ClusterOptions): string {
  const plugins = pluginFiles(registry?.recipe?.paths ?? []);
  const pluginPart = plugins.size > 0 ? fingerprint(plugins) : "plain";
  return `${manifest.version}-${fingerprint(packageFiles())}-${pluginPart}`;
}
