// A folder that `tfm mask` writes to may hold an earlier mask, and files of the user's own.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Problem } from "@tfm/core";
import { type FileContent, writeFiles } from "@tfm/core/node";
import { listMaskFormats, type MaskFormat } from "@tfm/mask";
import { withBackups } from "@tfm/project/internal/node";
import type { MaskJob } from "./mask-job.js";
import { protectInputs } from "./protect-inputs.js";

/** What mask.json says of the mask beside it. The first release wrote only `maskFormat`. */
interface MaskRecord {
  readonly maskFormat: string;
  readonly maskFile?: string;
  readonly maskSha256?: string;
}

export const MASK_FILES = { map: "map.npy", json: "mask.json", figure: "figure.png" } as const;

/** A format whose files end in `.json` gets its name too, as mask.json is taken. */
export const maskFileName = ({ name, extension }: MaskFormat): string =>
  extension.toLowerCase() === "json" ? `mask.${name}.${extension}` : `mask.${extension}`;

export function sha256Of(content: FileContent): string {
  const hash = createHash("sha256");
  for (const part of [content].flat()) hash.update(part);
  return hash.digest("hex");
}

async function readRecord(out: string): Promise<MaskRecord | undefined> {
  try {
    const record = JSON.parse(await readFile(join(out, MASK_FILES.json), "utf8")) as object;
    const isOwn = ["formatVersion", "maskFormat", "timeEdges"].every((key) => key in record);
    return isOwn ? (record as MaskRecord) : undefined;
  } catch {
    return undefined;
  }
}

/** The path of the mask that an earlier run wrote, unless it was changed since. */
async function earlierMask(out: string, record: MaskRecord, { flags }: MaskJob) {
  const format = listMaskFormats(flags.registry).find(({ name }) => name === record.maskFormat);
  const name = record.maskFile ?? (format && maskFileName(format));
  if (name === undefined || !/^mask\.[^\\/]+$/.test(name)) return undefined;
  const content = await readFile(join(out, name)).catch(() => undefined);
  if (!content) return undefined;
  const isUnchanged = record.maskSha256 === undefined || record.maskSha256 === sha256Of(content);
  return isUnchanged ? join(out, name) : undefined;
}

function strayMasks(out: string, written: readonly string[], { flags }: MaskJob): Problem[] {
  const paths = listMaskFormats(flags.registry).map((format) => join(out, maskFileName(format)));
  const message = `This is not the mask that ${MASK_FILES.json} describes. It was left, as it may be your own work. Remove it if it is not.`;
  return [...new Set(paths)]
    .filter((path) => !written.includes(path) && existsSync(path))
    .map((file) => ({ severity: "warning", code: "other-mask", message, file }));
}

/** Writes `files`, by path, in place of an earlier mask's. Of any other file the old content is kept. */
export async function replaceMask(
  out: string,
  files: Readonly<Record<string, FileContent>>,
  job: MaskJob,
): Promise<Problem[]> {
  const paths = Object.keys(files);
  const record = await readRecord(out);
  const earlier = record && (await earlierMask(out, record, job));
  const own = record ? [...Object.values(MASK_FILES).map((name) => join(out, name)), earlier] : [];
  const stale = earlier === undefined || paths.includes(earlier) ? [] : [earlier];
  await protectInputs([...paths, ...stale], [job.labelPath, job.source.name], job.flags);
  const foreign = paths.filter((path) => !own.includes(path));
  const { notes } = await withBackups(foreign, () => writeFiles(files));
  for (const path of stale) await rm(path, { force: true });
  return [...notes, ...strayMasks(out, paths, job)];
}
