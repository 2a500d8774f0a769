import {
  checkOptionNames,
  count,
  listOf,
  type OptionSchema,
  type Problem,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { type Comparison, evaluateRegions, type Evaluation } from "@tfm/mask";
import { splitByRecording } from "@tfm/project/internal";
import {
  collectErrors,
  findFiles,
  type FindFilesOptions,
  labelReader,
} from "@tfm/project/internal/node";
import type { LabelReading } from "@tfm/project/node";
import { scoringBy, windowOf } from "../../eval/score-by.js";
import { pairLabels } from "./pair-labels.js";
import { scoredRecordings } from "./scored-recordings.js";
import { readSetScope } from "./set-scope.js";
import { writeReport } from "./write-report.js";
import type { LabelPart } from "./separate-sites.js";

/**
 * How label files are scored. `labelColumn`, `columns` and `frequencyUnit` are for the truth.
 * So is `timeUnit`, and for those predictions whose unit is in doubt.
 */
export interface EvaluateOptions
  extends
    Omit<LabelReading, "badRows" | "registry" | "contour" | "contourWidth" | "shapes">,
    Pick<FindFilesOptions, "registry" | "abortSignal"> {
  /** The least IoU of a match. Default 0.5. */
  readonly iou?: number;
  /** The column that holds the predictions' labels. By default the likeliest. */
  readonly predictedColumn?: string;
  /** With `mix`, labels match across channels. By default each channel is scored on its own. */
  readonly channel?: "mix";
  /** What is counted: `box` (the default), `time` for boxes whatever their bands, or `window:SECONDS`. */
  readonly by?: string;
  /** By window: the least of a region, in seconds, that puts its class on a window. */
  readonly minOverlap?: number;
  /** Predictions that score less are left out. */
  readonly minScore?: number;
  /** A recording without true labels has nothing in it, so its predictions are false alarms. */
  readonly includeUnlabeled?: boolean;
  /** An export, whose renames and classes apply, and whose way of reading the labels. */
  readonly dataset?: string;
  /** Only this split of `dataset`. */
  readonly split?: string;
  /** A folder for index.html, a report, and errors.csv, the misses and false alarms as labels. */
  readonly out?: string;
  /** Where the recordings are, for the report's pictures. */
  readonly signalDir?: string;
}

/** Scores, with the recordings that they are about. */
export interface FileEvaluation extends Evaluation {
  /** The labels of `truthOnly` count as missed. `predictedOnly` are left out: their truth is unknown. */
  readonly recordings: Readonly<Record<"both" | "truthOnly" | "predictedOnly", readonly string[]>>;
  readonly problems: readonly Problem[];
  /** With `out`: the paths that were written. */
  readonly files?: readonly string[];
}

const READING = [
  ...["iou", "predictedColumn", "encoding", "sheet", "labelColumn", "columns", "frequencyUnit"],
  ...["timeUnit", "where", "sampleRate", "timeExpansion", "registry", "abortSignal"],
];

const text = { type: "string", description: "" } as const;
const SCHEMA: OptionSchema<Record<string, string | number | boolean>> = {
  ...{ by: text, dataset: text, split: text, out: text, signalDir: text },
  channel: { ...text, enum: ["mix"] },
  minOverlap: { type: "number", minimum: 0, unit: "s", description: "" },
  minScore: { type: "number", description: "" },
  includeUnlabeled: { type: "boolean", description: "" },
};

async function readSide(
  side: LabelPart["side"],
  path: string,
  options: EvaluateOptions,
  problems: Problem[],
  inDoubt: Pick<EvaluateOptions, "timeUnit"> = {},
) {
  const { labelFiles, problems: found } = await findFiles(path, {
    ...options,
    includeSubfolders: true,
  });
  for (const problem of found) problems.push(problem);
  const parts: LabelPart[] = [];
  const faults: Problem[] = [];
  for (const { path: file, name } of labelFiles) {
    options.abortSignal?.throwIfAborted();
    await collectErrors(file, faults, async () => {
      const read = labelReader(file, options);
      let all = await read({ ...options, badRows: "collect" });
      const asksForUnit = all.problems.some(
        ({ code, severity }) => code === "time-unit" && severity === "warning",
      );
      if (asksForUnit && inDoubt.timeUnit)
        all = await read({ ...options, ...inDoubt, badRows: "collect" });
      if (all.timeUnit === "samples" && all.regions.length > 0)
        throw new TfmError(
          "missing-sample-rate",
          "These labels count samples. Give the rate with --sample-rate.",
        );
      const split = splitByRecording(all);
      for (const problem of split.problems) problems.push(problem);
      for (const labels of split.parts) parts.push({ side, name, labels });
    });
  }
  if (parts.length === 0) {
    const [
      fault = {
        code: "no-files",
        message: "There is no label file here. Check the path.",
        file: path,
      },
    ] = faults;
    throw new TfmError(fault.code, fault.message, fault);
  }
  for (const fault of faults) problems.push(fault);
  return { parts, isSingle: parts.length === 1 && labelFiles[0]!.isNamed };
}

function oneSided({ truthOnly, predictedOnly }: FileEvaluation["recordings"]): Problem[] {
  const cases = [
    [truthOnly, "no-predictions", "predictions, so all that is labelled there counts as missed"],
    [
      predictedOnly,
      "no-truth",
      "true labels, so all that is predicted there is left out (--include-unlabeled counts it as false)",
    ],
  ] as const;
  return cases
    .filter(([names]) => names.length > 0)
    .map(([names, code, effect]) => ({
      severity: "warning",
      code,
      message: `For ${count(names.length, "recording")} there is no file of ${effect}: ${listOf(names)}.`,
    }));
}

/** Why scores may say less than they seem to. */
function scoringDoubts(
  comparisons: readonly Comparison[],
  { overall }: Evaluation,
  by = "box",
): Problem[] {
  const predicted = comparisons.flatMap((pair) => pair.predicted).filter(({ ignore }) => !ignore);
  const doubts: Problem[] = [];
  if (predicted.length > 0 && predicted.every(({ score }) => score === undefined)) {
    const message =
      "The predictions have no scores, so they have no best threshold, and AP depends on their order.";
    doubts.push({ severity: "note", code: "no-scores", message });
  }
  const seconds =
    by.startsWith("window") || overall.matched > overall.truth / 2
      ? undefined
      : windowOf(predicted);
  if (seconds !== undefined) {
    const message = `The predictions are windows of ${seconds} s, which seldom match a box. Score them with --by window:${seconds}.`;
    doubts.push({ severity: "warning", code: "windows-as-boxes", message });
  }
  return doubts;
}

/** Scores predicted against true labels, each a label file or a folder. Only a report opens recordings. */
export async function evaluateFiles(
  truth: string,
  predicted: string,
  given: EvaluateOptions = {},
): Promise<FileEvaluation> {
  checkOptionNames("evaluateFiles", [...READING, ...Object.keys(SCHEMA)], given);
  const present = Object.entries(given).filter(([, value]) => value !== undefined);
  resolveOptions(
    "evaluateFiles",
    SCHEMA,
    Object.fromEntries(present.filter(([name]) => name in SCHEMA)),
  );
  scoringBy(given.by);
  const scope = await readSetScope(given.dataset, given.split);
  const options: EvaluateOptions = { ...scope?.defaults, ...Object.fromEntries(present) };
  const { iou, predictedColumn: labelColumn, sampleRate, registry, abortSignal } = options;
  const problems: Problem[] = [];
  const known = await readSide("truth", truth, options, problems);
  const guessed = await readSide(
    "predicted",
    predicted,
    {
      labelColumn,
      sampleRate,
      registry,
      abortSignal,
      encoding: options.encoding,
      timeExpansion: options.timeExpansion,
    },
    problems,
    { timeUnit: options.timeUnit },
  );
  const all = [...known.parts, ...guessed.parts];
  const pairs =
    known.isSingle && guessed.isSingle
      ? [[pairLabels(known.parts, problems)[0]![0], all] as const]
      : pairLabels(all, problems);

  const scored = scoredRecordings(pairs, options, scope, problems);
  const namesOn = (wanted: string) =>
    scored.filter(({ sides }) => sides === wanted).map(({ name }) => name);
  const recordings = {
    both: namesOn("both"),
    truthOnly: namesOn("truthOnly"),
    predictedOnly: namesOn("predictedOnly"),
  };
  if (scored.length === 0) {
    const message = `None of these labels is about a recording in the set's ${options.split!} split. Check the paths, or leave --split out.`;
    throw new TfmError("no-common-recording", message);
  }
  if (recordings.both.length === 0) {
    const message = `No recording is on both sides: the truth is about ${listOf(recordings.truthOnly)}, and the predictions about ${listOf(recordings.predictedOnly)}. Name the label files after their recordings.`;
    throw new TfmError("no-common-recording", message);
  }
  const comparisons = scored.flatMap((each) => each.comparisons);
  const evaluation = evaluateRegions(comparisons, { iou });
  problems.push(...oneSided(recordings), ...scoringDoubts(comparisons, evaluation, options.by));
  const files =
    options.out &&
    (await writeReport(options.out, scored, evaluation, { ...options, scope }, problems));
  return { ...evaluation, recordings, problems, ...(files && { files }) };
}
