import { randomUUID } from "node:crypto";
import { lstat, mkdir, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { type OptionSchema, quote, resolveOptions, type TaskOptions, TfmError } from "@tfm/core";
import { checkIsOptions } from "@tfm/core/internal";
import { renameWithRetries } from "@tfm/core/internal/node";
import { fileError, writeFiles } from "@tfm/core/node";
import type { EncodeWavOptions } from "@tfm/io";
import { fold, partsOf, stemOf } from "@tfm/project/internal";
import type { Datastore } from "../protocol/datastore.js";
import { type MemberLike, signalsOf } from "../signals/member.js";
import { memberToNpy, memberToWav } from "./encode-member.js";

/** How members are written. */
export interface WriteAllOptions extends TaskOptions {
  /** Default `wav`. NPY holds complex samples, but no sample rate. */
  readonly outputFormat?: "wav" | "npy";
  /** For WAV. By default floats of the samples' own precision. Integers clip at full scale. */
  readonly encoding?: EncodeWavOptions["encoding"];
  readonly filenamePrefix?: string;
  readonly filenameSuffix?: string;
  /** Whether files that exist may be replaced. Default false. */
  readonly overwrite?: boolean;
}

type Settings = Omit<WriteAllOptions, keyof TaskOptions>;

/** What `writeAll` needs of an item's info to name its file. */
export interface ItemName {
  readonly name: string;
  readonly file?: string;
}

const SETTINGS: OptionSchema<Settings> = {
  outputFormat: { type: "string", enum: ["wav", "npy"], description: "The kind of file" },
  encoding: { type: "string", description: "How WAV stores samples" },
  filenamePrefix: { type: "string", description: "Text before each name" },
  filenameSuffix: { type: "string", description: "Text after each name" },
  overwrite: { type: "boolean", description: "Replace files that exist" },
};

/** One part of a path that any system takes, and that neither hides nor leaves its folder. */
const safe = (part: string) => part.replace(/^\.|^$|[<>:"/\\|?*\p{Cc}]/gu, "_");

function outputName({ name, file }: ItemName, settings: Settings): string {
  const { filenamePrefix = "", filenameSuffix = "", outputFormat = "wav" } = settings;
  const folders = partsOf(name);
  const base = folders.pop()!;
  const stem = file === undefined ? base : stemOf(base);
  return join(
    ...[...folders, `${filenamePrefix}${stem}${filenameSuffix}.${outputFormat}`].map(safe),
  );
}

async function checkFree(file: string, { overwrite }: Settings): Promise<void> {
  const there = await lstat(file).catch(() => undefined);
  if (there?.isDirectory())
    throw new TfmError("not-a-file", "This is a folder. Write elsewhere.", { file });
  if (there && !overwrite) {
    const message =
      "This file exists, so nothing was written. Choose another folder, or pass overwrite: true.";
    throw new TfmError("file-exists", message, { file });
  }
}

function encode(member: MemberLike, file: string, { outputFormat, encoding }: Settings) {
  try {
    const signals = signalsOf(member);
    return outputFormat === "npy" ? memberToNpy(signals) : memberToWav(signals, encoding);
  } catch (cause) {
    throw cause instanceof TfmError ? new TfmError(cause.code, cause.detail, { file }) : cause;
  }
}

/**
 * Writes each member of a datastore of signals, transformed or not, as a file in `folder`, and gives
 * their paths. Subfolders are kept. No file appears until every member has been read and encoded.
 */
export async function writeAll(
  datastore: Datastore<MemberLike, ItemName>,
  folder: string,
  options: WriteAllOptions = {},
): Promise<string[]> {
  checkIsOptions("writeAll", options);
  const { abortSignal, onProgress, ...given } = options;
  const settings = resolveOptions("writeAll", SETTINGS, given);
  const staging = resolve(folder, `.tfm-${randomUUID()}.tmp`);
  const paths: string[] = [];
  // By folded path, since many disks take "A.wav" and "a.wav" for one file.
  const owners = new Map<string, string>();
  try {
    for await (const { data, info } of datastore.entries()) {
      abortSignal?.throwIfAborted();
      const file = resolve(folder, outputName(info, settings));
      const owner = owners.get(fold(file));
      if (owner !== undefined) {
        const message = `${quote(owner)} and ${quote(info.name)} would both be written here. Write them apart, with subset.`;
        throw new TfmError("name-clash", message, { file });
      }
      owners.set(fold(file), info.name);
      await checkFree(file, settings);
      await writeFiles({ [join(staging, String(paths.length))]: encode(data, file, settings) });
      paths.push(file);
      onProgress?.(paths.length / datastore.length);
    }
    for (const parent of new Set(paths.map((path) => dirname(path))))
      await mkdir(parent, { recursive: true });
    for (const [index, path] of paths.entries())
      await renameWithRetries(join(staging, String(index)), path);
    return paths;
  } catch (cause) {
    throw fileError(cause, folder);
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
  }
}
