// esbuild puts a file into the chunk of everything that can reach it, and through a package's entry
// point everything reaches all of it. Importing each name from its own file leaves a command with
// only the code that it uses: `tfm info` then loads half as much.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const IMPORT = /^import \{([^}]*)\} from "@tfm\/(\w+)(?:\/(\w+))?";/gm;
const RE_EXPORT = /^export \{([^}]*)\} from "(\.[^"]*)";/gm;

/** The values among the names between an import's or export's braces. */
const valuesIn = (names: string): string[] =>
  names
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name !== "" && !name.startsWith("type "));

/** The file behind an entry point's `name`, or the entry point if it does not just pass it on. */
function homeOf(name: string, entry: string): string {
  for (const [, names, path] of readFileSync(entry, "utf8").matchAll(RE_EXPORT)) {
    if (valuesIn(names!).includes(name)) return join(dirname(entry), path!);
  }
  return entry;
}

/** TypeScript `source` with its imports from the packages in `folder` led past their entry points. */
export function skipEntryPoints(source: string, folder: string): string {
  return source.replace(IMPORT, (_, names: string, name: string, subpath: string = "index") => {
    const entry = join(folder, name, "src", `${subpath}.ts`);
    return valuesIn(names)
      .map(
        (value) =>
          `import { ${value} } from ${JSON.stringify(homeOf(value.split(" ")[0]!, entry))};`,
      )
      .join("");
  });
}
