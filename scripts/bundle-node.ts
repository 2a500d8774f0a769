// Bundles programs that use the @tfm packages into a folder that runs without node_modules.
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { skipEntryPoints } from "./skip-entry-points.js";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Modules that threads load by path, by their names in a package's `imports`. */
const THREAD_ENTRIES = {
  "export-worker": "packages/dataset/src/node/export/worker.ts",
  "registry-builder": "packages/plugin/src/node/registry-builder.ts",
};
const PREDICT_ENTRIES = { "predict-worker": "packages/predict/src/node/worker.ts" };
/** Files of other packages that one of ours reads when it runs. */
const ASSETS = {
  render: ["@resvg/resvg-wasm/index_bg.wasm", "dejavu-fonts-ttf/ttf/DejaVuSans.ttf"],
  predict: ["mjs", "wasm"].map((ending) => `onnxruntime-web/ort-wasm-simd-threaded.${ending}`),
};

/** What the source looks up with `createRequire`, and where that lies in a bundle. */
const RELOCATED = new Map([
  ...["view-page.js", "view-page.css"].map((name) => [`#${name}`, `./${name}`] as const),
  ...Object.keys({ ...THREAD_ENTRIES, ...PREDICT_ENTRIES }).map(
    (name) => [`#${name}`, `./${name}.js`] as const,
  ),
  ...Object.values(ASSETS)
    .flat()
    .map((name) => [name, `./${basename(name)}`] as const),
]);

/** The audio decoders hold CommonJS, which needs a `require` for Node's own modules. */
const REQUIRE_BANNER =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

const rewriteImports: Plugin = {
  name: "rewrite-imports",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/].*\.ts$/ }, async ({ path }) => {
      const resolve = async (specifier: string) => {
        const from = { kind: "import-statement", resolveDir: dirname(path) } as const;
        const { path: entry, errors } = await bundler.resolve(specifier, from);
        if (errors[0]) throw new Error(`${path}: ${errors[0].text}`);
        return entry;
      };
      let contents = await skipEntryPoints(await readFile(path, "utf8"), resolve);
      for (const [from, to] of RELOCATED) contents = contents.replaceAll(`"${from}"`, `"${to}"`);
      return { contents, loader: "ts" };
    });
  },
};

/** Bundles from the packages' source, and gives the paths of the files that went in. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: root,
    bundle: true,
    conditions: ["@tfm/source"],
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    logLevel: "warning",
    ...options,
    metafile: true,
  });
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => join(root, path));
}

/**
 * Writes `NAME.js` for each entry, as ES modules that load their heavy parts on first use. Paths
 * are absolute. Gives the paths of the files that went in, for `thirdPartyNotices`.
 */
export async function bundleNode(
  entries: Readonly<Record<string, string>>,
  outdir: string,
  { withPredict = true } = {},
): Promise<string[]> {
  const inputs = await bundle({
    entryPoints: { ...entries, ...THREAD_ENTRIES, ...(withPredict && PREDICT_ENTRIES) },
    external: withPredict ? [] : ["@tfm/predict/node"],
    outdir,
    platform: "node",
    format: "esm",
    splitting: true,
    banner: { js: REQUIRE_BANNER },
    plugins: [rewriteImports],
  });
  const assets = (withPredict ? (["render", "predict"] as const) : (["render"] as const)).flatMap(
    (owner) =>
      ASSETS[owner].map((name) =>
        createRequire(join(root, "packages", owner, "package.json")).resolve(name),
      ),
  );
  await Promise.all(assets.map((path) => copyFile(path, join(outdir, basename(path)))));
  await writeFile(join(outdir, "package.json"), '{ "type": "module" }\n');
  return [...inputs, ...assets];
}
