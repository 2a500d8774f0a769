// A user's TypeScript project, with the settings that ask the most of our declarations.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeWav } from "../../packages/io/src/index.js";
import { samplesOf } from "../docs-pages.js";
import { repositoryRoot } from "../environment.js";
import { copyFixture, run } from "./user.js";

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  declaration: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
  module: "nodenext",
  target: "es2022",
  types: ["node"],
  typeRoots: [join(repositoryRoot, "node_modules/@types")],
};

/** The scripts in examples/ and their helpers. */
export const exampleFiles = readdirSync(join(repositoryRoot, "examples")).filter(
  (name) => name.endsWith(".ts") && !name.endsWith(".test.ts"),
);

/** Exports what every function gives, and its parts, so that the compiler must name their types. */
async function exportedResults(folder: string, entries: readonly string[]): Promise<string> {
  const listing = `for (const entry of ${JSON.stringify(entries)})
    for (const [name, value] of Object.entries(await import(entry)))
      if (typeof value === "function" && !/^class\\b/.test(value)) console.log(entry, name);`;
  const functions = await run(folder, "node", "--input-type=module", "--eval", listing);
  const lines = functions
    .trimEnd()
    .split("\n")
    .map((line, i) => {
      const [entry = "", name = ""] = line.split(" ");
      return `import { ${name} as call${i} } from "${entry}";
export const result${i} = resultOf(call${i}), parts${i} = partsOf(result${i});\n`;
    });
  return `declare function resultOf<R>(call: (...args: never) => R): Awaited<R>;
declare function partsOf<R>(result: R): R extends object ? R[keyof R & string] : R;
${lines.join("")}`;
}

/** The TypeScript samples of each installed README, by its package's folder. */
export function readmeSamples(project: string): Map<string, string[]> {
  const scope = join(project, "node_modules/@tfm");
  return new Map(
    readdirSync(scope).map((name) => [
      name,
      samplesOf(join(scope, name, "README.md"))
        .filter(({ language }) => language === "ts")
        .map(({ code }) => code),
    ]),
  );
}

/** Compiles the examples, the READMEs' samples and our cases, all in one run, in `project`/strict. */
export async function compileStrictly(project: string, entries: readonly string[]): Promise<void> {
  const folder = join(project, "strict");
  mkdirSync(folder);
  for (const name of exampleFiles)
    cpSync(join(repositoryRoot, "examples", name), join(folder, name));
  for (const [name, samples] of readmeSamples(project))
    samples.forEach((code, i) => writeFileSync(join(folder, `readme-${name}-${i}.ts`), code));
  copyFixture("call-to-call.ts.txt", folder);
  writeFileSync(join(folder, "results.ts"), await exportedResults(folder, entries));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  await run(folder, "node", join(repositoryRoot, "node_modules/typescript/bin/tsc"));
}

/** Writes the files that the READMEs' samples speak of. */
export function writeFieldwork(folder: string): void {
  const tone = Float32Array.from({ length: 4 * 8000 }, (_, n) => Math.sin(n / 2) / 2);
  for (const place of [folder, join(folder, "fieldwork")]) {
    mkdirSync(place, { recursive: true });
    writeFileSync(join(place, "dawn.wav"), encodeWav([tone], { sampleRate: 8000 }));
    writeFileSync(join(place, "dawn.txt"), "0.5\t1.5\towl\n\\\t400\t900\n");
  }
}

export const exampleText = (name: string): string =>
  readFileSync(join(repositoryRoot, "examples", name), "utf8");
