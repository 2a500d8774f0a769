import { createHash } from "node:crypto";
import { basename, dirname, join, relative, resolve } from "node:path";
import { checkOptionNames, encodeNpy, type Problem, quote, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import { withForwardSlashes } from "@tfm/core/internal/node";
import { type FileContent, fileSource, writeFiles } from "@tfm/core/node";
import type { Signal } from "@tfm/dsp";
import { openSignalFile } from "@tfm/io/node";
import {
  type LabelDefinition,
  type LabeledSignalSet,
  parseLabeledSet,
  stringifyLabeledSet,
} from "@tfm/labels";
import { checkedFileOptions, checkedSignalFile, type CustomReading } from "./signal-file.js";

/** The same as for any label file. Nothing is saved that could not be loaded. */
const LARGEST_FILE = 256 * 2 ** 20;

function checkSize(bytes: number, file: string): void {
  if (bytes <= LARGEST_FILE) return;
  const message = `A saved set may have ${LARGEST_FILE / 2 ** 20} MiB, and this one has ${Math.ceil(bytes / 2 ** 20)}. Save it in parts, with subset().`;
  throw new TfmError("label-file-too-large", message, { file });
}

function npyOf({ real, imag }: Pick<Signal, "real" | "imag">): readonly Uint8Array[] {
  if (!imag) return encodeNpy(real, [real.length]);
  const isSingle = real instanceof Float32Array && imag instanceof Float32Array;
  const pairs = isSingle ? new Float32Array(2 * real.length) : new Float64Array(2 * real.length);
  for (let n = 0; n < real.length; n++) [pairs[2 * n], pairs[2 * n + 1]] = [real[n]!, imag[n]!];
  return encodeNpy(pairs, [real.length], { complex: true });
}

/** Named by content, so a save never changes a file that the set on disk still points to. */
function fileNameOf(name: string, parts: readonly Uint8Array[], repeat: number): string {
  const hash = parts.reduce(
    (sum, part) => sum.update(part),
    createHash("sha256").update(`${repeat} ${name}`),
  );
  const readable = name
    .replace(/[^\w-]+/g, "_")
    .replace(/^[_-]+|_+$/g, "")
    .slice(0, 40);
  return `${readable || "signal"}-${hash.digest("hex").slice(0, 16)}.npy`;
}

/**
 * Saves a set as `NAME.tfm.json`. Files are pointed to by relative path, and signals in memory go
 * to `NAME.tfm.signals/`. `problems` says what cannot be kept; so does a process warning, unless
 * `onProblem` takes them.
 */
export async function saveLabeledSet<Definition extends LabelDefinition>(
  path: string,
  set: LabeledSignalSet<Definition>,
  options: { readonly onProblem?: (problem: Problem) => void } = {},
): Promise<{ problems: Problem[] }> {
  checkOptionNames("saveLabeledSet", ["onProblem"], options);
  if (!/\.tfm\.json$/i.test(path)) {
    throw new TfmError(
      "invalid-option",
      `The path is ${quote(path)}, but a saved set's name ends in .tfm.json.`,
    );
  }
  const folder = resolve(dirname(path));
  const signalFolder = `${basename(path).slice(0, -".json".length)}.signals`;
  const files: Record<string, FileContent> = {};
  const repeats = new Map<string, number>();
  const { text, problems } = stringifyLabeledSet(set, {
    pathOf: (file) => withForwardSlashes(relative(folder, file.path)),
    store(samples, name, isShared) {
      const parts = npyOf(samples);
      const repeat = isShared ? -1 : repeats.set(name, (repeats.get(name) ?? -1) + 1).get(name)!;
      const stored = `${signalFolder}/${fileNameOf(name, parts, repeat)}`;
      files[join(folder, stored)] = parts;
      return stored;
    },
  });
  checkSize(Buffer.byteLength(text), path);
  await writeFiles({ ...files, [resolve(path)]: text });
  for (const problem of problems) {
    if (options.onProblem) options.onProblem(problem);
    else process.emitWarning(problem.message, { code: problem.code });
  }
  return { problems };
}

/** Loads a saved set. Its files are not touched until their signals are read. */
export async function loadLabeledSet(
  path: string,
  reading: CustomReading = {},
): Promise<LabeledSignalSet> {
  reading = withoutIndex(reading, arguments);
  checkOptionNames("loadLabeledSet", ["readFcn", "registry"], reading);
  const source = await fileSource(path);
  checkSize(source.size, path);
  const beside = (stored: string) => resolve(dirname(path), stored);
  try {
    return await parseLabeledSet(await source.read(0, source.size), {
      file: (stored, options = {}) =>
        checkedSignalFile(
          beside(stored),
          checkedFileOptions("fileOptions", options, reading),
          reading,
        ),
      async load(stored) {
        const recording = await openSignalFile(beside(stored), {
          format: "npy",
          precision: "native",
        });
        return recording.read(0, recording.length);
      },
    });
  } catch (cause) {
    if (!(cause instanceof TfmError) || cause.file !== undefined) throw cause;
    throw new TfmError(cause.code, cause.detail, { file: path, line: cause.line, cause });
  }
}
