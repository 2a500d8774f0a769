import { isBuiltin } from "node:module";

/** What each package builds on. It may also import whatever those may. */
const ARROWS: Readonly<Record<string, readonly string[]>> = {
  core: [],
  dsp: ["core"],
  labels: ["dsp"],
  io: ["dsp"],
  mask: ["labels"],
  render: ["mask"],
  project: ["io", "mask"],
  dataset: ["project", "render"],
  datastore: ["dataset"],
  plugin: ["dataset"],
  cluster: ["dataset"],
  predict: ["dataset"],
  viewer: ["plugin"],
  cli: ["viewer", "cluster", "predict"],
  vscode: ["cli", "viewer"],
};

const reachOf = (name: string): string[] =>
  (ARROWS[name] ?? []).flatMap((next) => [next, ...reachOf(next)]);

/** A source file, by its package's short name and its path below that package's src/. */
export interface Importer {
  readonly owner: string;
  readonly path: string;
  readonly dependencies: readonly string[];
  /** Packages run in a browser, apart from src/node.ts and src/node/. Apps need not. */
  readonly isApp: boolean;
}

/** Why `importer` may not import `specifier`, if it may not. */
export function importFault(
  { owner, path, dependencies, isApp }: Importer,
  specifier: string,
): string | undefined {
  if (specifier.startsWith("#")) return undefined;
  // The editor provides this module, so it is in no manifest.
  if (specifier === "vscode" && owner === "vscode") return undefined;
  const needsNode = isBuiltin(specifier) || /\/node(\.js$|\/|$)/.test(specifier);
  if (needsNode && !isApp && !/^node(\.ts$|\/)/.test(path))
    return "needs Node, so it belongs under src/node/";
  if (isBuiltin(specifier)) return undefined;
  if (specifier.startsWith(".")) {
    const climbs = specifier.split("/").filter((part) => part === "..").length;
    return climbs > path.split("/").length ? "leaves its package; use an entry point" : undefined;
  }
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
  if (name.startsWith("@tfm/") && !reachOf(owner).includes(name.slice("@tfm/".length))) {
    return "goes against the order of packages in docs/architecture.md";
  }
  return dependencies.includes(name) ? undefined : "is not among the package's dependencies";
}
