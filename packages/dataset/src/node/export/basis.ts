// What an export starts from: the options, and any export that it updates, replaces or is like.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Problem, TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import type { DatasetDescription, TileSettings } from "../../description.js";
import type { ExportRecord } from "../../export-record.js";
import { readDatasetDescription } from "../read-description.js";
import { listBatches } from "./journal.js";
import { optionsForUpdate, refuseChange } from "./kept-options.js";
import { type ExportOptions, splitShares } from "./options.js";
import { withReadingOf } from "./plain-settings.js";
import { earlierExport } from "./record.js";

export interface Basis {
  /** With all filled in that another export settles. */
  readonly options: ExportOptions;
  /** Shares by split. */
  readonly split: Readonly<Record<string, number>>;
  /** The settings whose grid and colours are repeated. */
  readonly model?: TileSettings;
  /** The model's channels, for recordings whose labels name none. */
  readonly channels?: readonly number[];
  /** The export that is in the folder. */
  readonly earlier?: ExportRecord;
  /** Whether that one's ids and splits stay. */
  readonly isUpdate: boolean;
}

/** In bytes: some ten thousand tiles. */
const MANIFEST_HEAD = 4 << 20;

const UNRECORDED: Problem = {
  severity: "note",
  code: "options-unrecorded",
  message:
    "The tfm that made this export did not record how its inputs were read. Give flags such as --label-column, --variable or --include-unlabeled as you did then: from now on they are kept.",
};

/** The first release noted channels only in its manifest. */
export async function channelsOfExport(
  { channels }: DatasetDescription,
  path: string,
): Promise<readonly number[]> {
  const manifest = join(/\.json$/i.test(path) ? dirname(path) : path, "manifest.jsonl");
  if (channels ?? !existsSync(manifest)) return channels ?? [0];
  const head = new TextDecoder().decode(await (await fileSource(manifest)).read(0, MANIFEST_HEAD));
  const found = Array.from(head.matchAll(/,"channel":(\d+),/g), ([, channel]) => Number(channel));
  return [...new Set(found)].sort((a, b) => a - b);
}

async function likeBasis(given: ExportOptions, path: string): Promise<Basis> {
  const model = await readDatasetDescription(path);
  const { rename = model.rename, includeUnlabeled = true } = given;
  const options = {
    ...withReadingOf(model, given),
    rename,
    includeUnlabeled,
    classes: model.classes,
  };
  return {
    options,
    split: splitShares(given),
    model,
    channels: await channelsOfExport(model, path),
    isUpdate: false,
  };
}

function updateBasis(
  given: ExportOptions,
  earlier: ExportRecord,
  out: string,
  problems: Problem[],
): Basis {
  const { settings: model, channels } = earlier;
  const options = withReadingOf(model, optionsForUpdate(earlier, given, out, problems));
  // A split whose share is taken away keeps the groups that it has.
  const noShares = Object.fromEntries(Object.keys(earlier.split).map((name) => [name, 0]));
  const split = given.split ? { ...noShares, ...splitShares(given) } : earlier.split;
  return { options, split, model, channels, earlier, isUpdate: true };
}

const gridOf = ({ spectrogram, normalize, tiling: { shape, duration } }: TileSettings) =>
  JSON.stringify([spectrogram, normalize, shape, duration]);

export async function basisOf(
  given: ExportOptions,
  out: string,
  problems: Problem[],
): Promise<Basis> {
  const isUpdate = given.update === true && !given.overwrite;
  const earlier = await earlierExport(out).catch((error: unknown) => {
    // An export that is only replaced or resumed may be damaged.
    if (isUpdate || !(error instanceof TfmError)) throw error;
  });
  if (isUpdate && earlier) {
    const like =
      given.like === undefined ? earlier.record.settings : await readDatasetDescription(given.like);
    if (gridOf(like) !== gridOf(earlier.record.settings))
      refuseChange("spectrogram and tiles, and --like has others");
    if (!earlier.isComplete) problems.push(UNRECORDED);
    return updateBasis(given, earlier.record, out, problems);
  }
  if (isUpdate && listBatches(out).length > 0) {
    const message =
      "This export was never finished, so it has nothing to keep. Run its command again, or add --overwrite.";
    throw new TfmError("export-changed", message, { file: out });
  }
  const fresh =
    given.like === undefined
      ? { options: given, split: splitShares(given), isUpdate: false }
      : await likeBasis(given, given.like);
  return { ...fresh, earlier: earlier?.record };
}
