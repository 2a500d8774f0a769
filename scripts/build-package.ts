// Bundles the package in the current folder: one file an entry point, dependencies left outside.
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { entryPaths, readManifest } from "./manifest.js";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: entryPaths(readManifest(".")).filter((path) => path.startsWith("./src/")),
  outdir: "dist",
  outbase: "src",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  packages: "external",
  external: ["#*"],
  sourcemap: true,
  logLevel: "warning",
});
