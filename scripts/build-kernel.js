// Runs kernel/build.ts of the package in the current folder. Not through tsx, which is slow to
// load the AssemblyScript compiler in a fresh clone.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outfile = "node_modules/.cache/build-kernel.mjs";
await build({ entryPoints: ["kernel/build.ts"], outfile, format: "esm", logLevel: "warning" });
await import(pathToFileURL(outfile).href);
