import { checkOptionNames, count, listOf, type Problem, resolveOptions, TfmError } from "@tfm/core";
import { evaluateRegions, type Evaluation } from "@tfm/mask";
import { splitByRecording } from "@tfm/project/internal";
import {
  collectErrors,
  findFiles,
  type FindFilesOptions,
  labelReader,
} from "@tfm/project/internal/node";
import type { LabelReading } from "@tfm/project/node";
import { comparisonsOf, onMix } from "../../eval/comparisons.js";
import { pairLabels } from "./pair-labels.js";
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
}

/** Scores, with the recordings that they are about. */
export interface FileEvaluation extends Evaluation {
  /** The labels of `truthOnly` count as missed. `predictedOnly` are left out: their truth is unknown. */
  readonly recordings: Readonly<Record<"both" | "truthOnly" | "predictedOnly", readonly string[]>>;
  readonly problems: readonly Problem[];
}

const OPTIONS = [
  "iou",
  "predictedColumn",
  "encoding",
  "sheet",
  "labelColumn",
  "columns",
  "frequencyUnit",
  "timeUnit",
  "where",
  "sampleRate",
  "timeExpansion",
  "channel",
  "registry",
  "abortSignal",
];

const MIX = { type: "string", enum: ["mix"], description: "" } as const;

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
    [predictedOnly, "no-truth", "true labels, so all that is predicted there is left out"],
  ] as const;
  return cases
    .filter(([names]) => names.length > 0)
    .map(([names, code, effect]) => ({
      severity: "warning",
      code,
      message: `For ${count(names.length, "recording")} there is no file of ${effect}: ${listOf(names)}.`,
    }));
}

/** Scores predicted against true labels, each a label file or a folder. No recording is opened. */
export async function evaluateFiles(
  truth: string,
  predicted: string,
  options: EvaluateOptions = {},
): Promise<FileEvaluation> {
  checkOptionNames("evaluateFiles", OPTIONS, options);
  if (options.channel !== undefined)
    resolveOptions("evaluateFiles", { channel: MIX }, { channel: options.channel });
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

  const recordings = {
    both: [] as string[],
    truthOnly: [] as string[],
    predictedOnly: [] as string[],
  };
  const isMixed = options.channel === "mix";
  const comparisons = pairs.flatMap(([name, parts]) => {
    const filesOf = (wanted: LabelPart["side"]) =>
      parts.filter(({ side }) => side === wanted).map(({ labels }) => labels);
    const truths = filesOf("truth").map((file) => (isMixed ? onMix(file, true) : file));
    const predictions = filesOf("predicted").map((file) => (isMixed ? onMix(file, false) : file));
    recordings[
      truths.length === 0 ? "predictedOnly" : predictions.length === 0 ? "truthOnly" : "both"
    ].push(name);
    return truths.length === 0 ? [] : comparisonsOf(truths, predictions, problems);
  });
  if (recordings.both.length === 0) {
    const message = `No recording is on both sides: the truth is about ${listOf(recordings.truthOnly)}, and the predictions about ${listOf(recordings.predictedOnly)}. Name the label files after their recordings.`;
    throw new TfmError("no-common-recording", message);
  }
  return {
    ...evaluateRegions(comparisons, { iou }),
    recordings,
    problems: [...problems, ...oneSided(recordings)],
  };
}
