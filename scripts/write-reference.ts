// Writes the reference of the API to reference/, from the doc comments in the built declarations.
import { join, resolve } from "node:path";
import { Application, Converter, ReflectionKind } from "typedoc";
import { publicFolders, readManifest } from "./manifest.js";

/** What a user imports, by its declaration file. */
function publicEntries(folder: string): [file: string, name: string][] {
  const { name, exports } = readManifest(folder);
  return Object.entries(exports).flatMap(([entry, conditions]) =>
    typeof conditions === "object" &&
    typeof conditions.types === "string" &&
    !entry.includes("/internal")
      ? [[resolve(folder, conditions.types), name + entry.slice(1)]]
      : [],
  );
}

// A name is described where it is first met, and @tfm/datastore repeats names of other packages.
const folders = publicFolders().sort(
  (a, b) => Number(a.endsWith("/datastore")) - Number(b.endsWith("/datastore")),
);
const entries = new Map(folders.flatMap(publicEntries));

const app = await Application.bootstrapWithPlugins({
  name: "tfm",
  entryPoints: [...entries.keys()].map((file) => file.replaceAll("\\", "/")),
  tsconfig: "scripts/tsconfig.reference.json",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  highlightLanguages: ["typescript"],
  // Helper types that no call takes or gives are not exported, on purpose.
  validation: { notExported: false },
  logLevel: "Warn",
});
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = context.getSymbolFromReflection(reflection)?.declarations?.[0]?.getSourceFile();
  reflection.name = entries.get(resolve(file?.fileName ?? "")) ?? reflection.name;
});

const project = await app.convert();
if (project) await app.generateDocs(project, "reference");
if (!project || app.logger.hasErrors()) process.exitCode = 1;
else console.log(`Open ${resolve(join("reference", "index.html"))}`);
