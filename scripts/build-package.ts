// Bundles the package in the current folder: one file an entry point, dependencies left outside.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

type Conditions = string | { readonly [condition: string]: Conditions };

function sourcesIn(conditions: Conditions | undefined): string[] {
  if (typeof conditions === "string") return conditions.startsWith("./src/") ? [conditions] : [];
  return Object.values(conditions ?? {}).flatMap(sourcesIn);
}

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as {
  exports: Conditions;
  imports?: Conditions;
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: [...sourcesIn(manifest.exports), ...sourcesIn(manifest.imports)],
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
