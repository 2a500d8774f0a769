import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** In bytes. */
export interface Size {
  readonly minified: number;
  readonly gzipped: number;
}

function sizeOf(files: readonly { contents: Uint8Array }[]): Size {
  const bytes = Buffer.concat(files.map(({ contents }) => contents));
  return { minified: bytes.length, gzipped: gzipSync(bytes).length };
}

/**
 * A package's whole main entry and all that it needs, bundled for a browser from what is installed
 * in `folder`. `atStart` leaves out the parts that load on first use.
 */
export async function bundleSize(
  name: string,
  folder: string,
): Promise<{ atStart: Size; whole: Size }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: resolve(folder),
    entryPoints: { entry: name },
    outdir: "out",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const eager = new Set(["out/entry.js"]);
  for (const output of eager) {
    for (const { path, kind } of metafile.outputs[output]!.imports)
      if (kind === "import-statement") eager.add(path);
  }
  const paths = new Set([...eager].map((path) => resolve(folder, path)));
  return {
    atStart: sizeOf(outputFiles.filter(({ path }) => paths.has(path))),
    whole: sizeOf(outputFiles),
  };
}
