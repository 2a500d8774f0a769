// The files that the manual's samples speak of, all generated.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { demoSet } from "../apps/cli/src/demo/demo-set.js";
import { encodeWav } from "../packages/io/src/index.js";
import { repositoryRoot, scratchFolder } from "./environment.js";

/** A MAT file of version 4, whose variables are columns of doubles. */
const matFile = (variables: Record<string, number[]>) =>
  Buffer.concat(
    Object.entries(variables).flatMap(([name, values]) => [
      Buffer.from(Int32Array.of(0, values.length, 1, 0, name.length + 1).buffer),
      Buffer.from(`${name}\0`),
      Buffer.from(Float64Array.from(values).buffer),
    ]),
  );

function generateFiles(): Record<string, string | Uint8Array> {
  const demo = demoSet();
  const choruses = (folder: string, pattern: RegExp) =>
    Object.fromEntries(
      Object.entries(demo)
        .filter(([name]) => name.includes("_dawn") && pattern.test(name))
        .map(([name, content]) => [`${folder}/${name}`, content]),
    );
  const table = demo["woodland_dawn.Table.1.selections.txt"]!;
  const tone = Float32Array.from({ length: 70 * 48000 }, (_, n) => Math.sin(n / 2) / 2);
  return {
    ...choruses("fieldwork", /./),
    ...choruses("recordings", /woodland/),
    ...choruses("songs", /wav$/),
    ...choruses("new-recordings", /wav$/),
    ...choruses("true-tables", /txt$/),
    "dawn.wav": demo["woodland_dawn.wav"]!,
    "dawn.Table.1.selections.txt": table,
    "site.wav": encodeWav([tone], { sampleRate: 48000, encoding: "int16" }),
    "site.Table.1.selections.txt": table,
    "pass.iq": new Uint8Array(2048).fill(128),
    "a.s8": new Uint8Array(2048).fill(200),
    "trial.mat": matFile({ x: [0, 1, 0, -1], Fs: [8000] }),
    "package.json": '{ "type": "module" }',
  };
}

let files: ReturnType<typeof generateFiles> | undefined;

/** A scratch folder that holds those files, and in which the built packages can be imported. */
export function readersFolder(): string {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries((files ??= generateFiles()))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  symlinkSync(join(repositoryRoot, "examples/node_modules"), join(folder, "node_modules"));
  return folder;
}

/** Stands in for a trained model: its predictions are the boxes or masks of the export in `set`. */
export function predictPerfectly(folder: string, predictions: string): void {
  const truth = ["set/labels", "set/masks"].map((name) => join(folder, name)).find(existsSync)!;
  mkdirSync(join(folder, predictions), { recursive: true });
  for (const name of readdirSync(truth, { recursive: true, encoding: "utf8" })) {
    if (!/\.(txt|npy)$/.test(name)) continue;
    copyFileSync(join(truth, name), join(folder, predictions, basename(name)));
  }
}
