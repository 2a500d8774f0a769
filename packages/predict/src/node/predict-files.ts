import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Problem } from "@tfm/core";
import { checkIsOptions } from "@tfm/core/internal";
import type { DatasetDescription } from "@tfm/dataset";
import {
  hashOf,
  levelProblems,
  pluginFingerprint,
  readDatasetDescription,
  repeatGrid,
} from "@tfm/dataset/internal/node";
import { writableFormat } from "@tfm/labels";
import {
  pathsAsGiven,
  refuseReplacingRecordings,
  withFileAsGiven,
} from "@tfm/project/internal/node";
import { fitModel } from "./fit-model.js";
import { type Model, openModel } from "./model.js";
import { type PredictOptions, type Settings, settingsOf } from "./options.js";
import { findTargets, planTargets } from "./plan.js";
import { PredictionRun } from "./prediction-run.js";
import { type Outcome, Progress, type Target } from "./progress.js";

/** What a run found, with what earlier runs of the same command had. */
export interface PredictResult {
  /** What the model was taken for. `segmenter` is that of Ultralytics. */
  readonly kind: "segmentation" | "detector" | "segmenter" | "classifier";
  readonly to: string;
  readonly tiles: number;
  /** Tiles that an earlier run had already been through. */
  readonly resumedTiles: number;
  /** `outside` is for those with no area inside their recording. */
  readonly dropped: Readonly<Record<"lowScore" | "tooSmall" | "outside", number>>;
  /** Pieces that became part of another. */
  readonly joined: number;
  readonly written: number;
  readonly files: readonly {
    readonly path: string;
    readonly recording: string;
    readonly regions: number;
  }[];
  /** An error among them means that a recording, or a part of one, was left out. */
  readonly problems: readonly Problem[];
}

const EDITED_IN_PART: Problem = {
  severity: "warning",
  code: "output-edited",
  message:
    "Part of this file's recording could not be read. It was not tried again, as the file has been edited: --overwrite replaces it.",
};

/** The set as the model meets it now, without its long list of recordings. */
async function readSet({ like, tileOverlap, channel }: Settings): Promise<DatasetDescription> {
  const set = await readDatasetDescription(like);
  const mix = channel === undefined ? set.mix : channel === "mix" || undefined;
  return { ...set, ...repeatGrid(set, tileOverlap), mix, recordings: [] };
}

/** Of all that shapes a label file, apart from its recording. */
function runKeyOf(
  { hash }: Model,
  set: DatasetDescription,
  { like, jobs, overwrite, ...settings }: Settings,
  { registry }: PredictOptions,
) {
  const { format, classes, spectrogram, normalize, tiling, dbRange, colormap, mix, channels } = set;
  const tiles = {
    format,
    classes,
    spectrogram,
    normalize,
    tiling,
    dbRange,
    colormap,
    mix,
    channels,
  };
  return hashOf([hash, tiles, settings, pluginFingerprint(registry?.recipe?.paths ?? [])]);
}

function totalsOf(targets: readonly Target[], outcomes: ReadonlyMap<string, Outcome>) {
  const sumOf = (amountOf: (outcome: Outcome) => number) =>
    [...outcomes.values()].reduce((sum, each) => sum + amountOf(each), 0);
  const counted = (key: keyof Outcome["tally"]) => sumOf(({ tally }) => tally[key]);
  return {
    tiles: sumOf(({ tiles }) => tiles),
    dropped: {
      lowScore: counted("lowScore"),
      tooSmall: counted("tooSmall"),
      outside: counted("outside"),
    },
    joined: counted("joined"),
    written: sumOf(({ regions }) => regions),
    files: targets.flatMap(({ path, source }) =>
      outcomes.has(path)
        ? { path, recording: source.name, regions: outcomes.get(path)!.regions }
        : [],
    ),
  };
}

/**
 * Runs an ONNX model on the recordings at `paths`, tile by tile as the export `like` has them, and
 * writes a label file for each into `out`. Called again after any interruption, it goes on where it stopped.
 */
export async function predictFiles(
  modelPath: string,
  paths: string | readonly string[],
  out: string,
  options: PredictOptions,
): Promise<PredictResult> {
  checkIsOptions("predictFiles", options);
  const given = settingsOf({ ...options });
  const set = await readSet(given);
  const { name: to, writer } = writableFormat({ format: given.to, registry: options.registry });
  const settings = {
    ...given,
    to,
    iq: given.iq ?? set.iq,
    timeExpansion: given.timeExpansion ?? set.timeExpansion,
  };
  const asGiven = pathsAsGiven(paths);
  const problems: Problem[] = [];
  function report(found: readonly Problem[]): void {
    for (const problem of found) {
      problems.push(withFileAsGiven(problem, asGiven));
      options.onProblem?.(problems.at(-1)!);
    }
  }

  const model = await openModel(modelPath);
  try {
    const fit = await fitModel(model, modelPath, set, settings.activation);
    const early: Problem[] = [];
    const labels = {
      out,
      extension: writer.extensions[0],
      runKey: runKeyOf(model, set, settings, options),
    };
    const targets = await findTargets(paths, labels, settings, options, early).finally(() =>
      report(early.splice(0)),
    );
    const progress = new Progress(out);
    if (!settings.overwrite) progress.checkOwn(targets);
    await refuseReplacingRecordings(
      targets.map(({ path }) => path).filter((path) => existsSync(path)),
      to,
      options,
    );

    const setup = { modelPath: resolve(modelPath), set, fit, settings };
    const prediction = new PredictionRun(setup, progress, options, report);
    const open: Target[] = [];
    for (const target of targets) {
      const outcome = progress.outcomeOf(target);
      if (outcome && !(settings.overwrite && progress.isEdited(target)))
        prediction.outcomes.set(target.path, outcome);
      else if (!settings.overwrite && progress.isEdited(target))
        early.push({ ...EDITED_IN_PART, file: target.path });
      else open.push(target);
    }
    const planned = await planTargets(open, set, settings, options, progress, early);
    report(early);
    const ran = await prediction.run(planned, model);
    report(levelProblems(prediction.levels, set.dbRange, settings.like));
    const totals = totalsOf(targets, prediction.outcomes);
    return {
      kind: fit.output.kind,
      to,
      ...totals,
      resumedTiles: Math.max(totals.tiles - ran, 0),
      problems,
    };
  } finally {
    await model.release();
  }
}
