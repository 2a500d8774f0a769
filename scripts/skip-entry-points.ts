// esbuild puts a file into the chunk of everything that can reach it, and through a package's entry
// point everything reaches all of it. Importing each name from its own file leaves a command with
// only the code that it uses: `tfm info` then loads half as much.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const IMPORT = /^import \{([^}]*)\} from "(@tfm\/[^"]*)";/gm;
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

/** TypeScript `source` with its imports from @tfm packages led past their entry points. */
export async function skipEntryPoints(
  source: string,
  resolve: (specifier: string) => Promise<string>,
): Promise<string> {
  const entries = new Map<string, string>();
  for (const [, , specifier] of source.matchAll(IMPORT)) {
    entries.set(specifier!, await resolve(specifier!));
  }
  return source.replace(IMPORT, (_, names: string, specifier: string) =>
    valuesIn(names)
      .map((value) => {
        const home = homeOf(value.split(" ")[0]!, entries.get(specifier)!);
        return `import { ${value} } from ${JSON.stringify(home)};`;
      })
      .join(""),
  );
}
