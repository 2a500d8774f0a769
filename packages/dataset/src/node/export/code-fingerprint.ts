import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { filesFingerprint } from "./plugin-files.js";

/** Those whose code decides an export's bytes. */
const PACKAGES = ["core", "dsp", "labels", "io", "mask", "render", "project", "dataset"];

function scriptsIn(folder: string, recursive: boolean): string[] {
  return readdirSync(folder, { recursive, encoding: "utf8" })
    .filter((path) => /\.[cm]?js$/.test(path))
    .map((path) => join(folder, path));
}

function codeFiles(): string[] {
  try {
    const fromDataset = createRequire(createRequire(import.meta.url).resolve("@tfm/dataset"));
    return PACKAGES.flatMap((name) =>
      scriptsIn(dirname(fromDataset.resolve(`@tfm/${name}`)), true),
    );
  } catch {
    // A bundle, such as the installed command, has the packages within it.
    return scriptsIn(dirname(fileURLToPath(import.meta.url)), false);
  }
}

/** A hash of tfm's code, as two commits may share a version. Only equal code is sure to write equal bytes. */
export const codeFingerprint = (): string => filesFingerprint(codeFiles());
