import { count, type Problem, TfmError } from "@tfm/core";
import type { PredictOptions, PredictResult } from "@tfm/predict/node";
import type { Call } from "../call.js";
import type { JsonFlag } from "../flags.js";
import { printJson } from "../print.js";
import { tellSummary } from "../summarize-problems.js";
import { printable } from "../terminal.js";
import { droppedText } from "./import.js";

const KINDS = {
  segmentation: "a segmentation model",
  detector: "an Ultralytics detector",
  segmenter: "an Ultralytics segmenter",
  classifier: "a classifier",
};

/** The command has it inside. The editor's copy of the command, and a program that calls `run`, may not. */
async function loadPredict() {
  try {
    return await import("@tfm/predict/node");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const message = "Running a model needs the package @tfm/predict. Install it beside @tfm/cli.";
    throw new TfmError("predict-not-installed", message, { cause });
  }
}

function summary(
  { kind, to, tiles, resumedTiles, dropped, joined, written, files }: PredictResult,
  out: string,
): string {
  const resumed = resumedTiles > 0 ? ` (${resumedTiles} were already done)` : "";
  return `Ran ${KINDS[kind]} on ${count(tiles, "tile")}${resumed}: ${count(written, "region")} written, ${joined} joined to those, ${droppedText(dropped)}.
Wrote ${count(files.length, "label file")} (${to}) to ${printable(out)}.
`;
}

export default async function predict({
  args: [model, ...paths],
  flags: { out, json, to, ...options },
  terminal,
  fail,
}: Call<PredictOptions & JsonFlag & { out: string }>): Promise<void> {
  const { predictFiles } = await loadPredict();
  const waiting: Problem[] = [];
  const flush = () => tellSummary(terminal, waiting.splice(0));
  const result = await predictFiles(model!, paths, out, {
    ...options,
    to: to?.toLowerCase(),
    onProblem: (problem) => waiting.push(problem),
    onProgress(fraction) {
      if (waiting.length > 0) flush();
      terminal.progress("Predicting", fraction);
    },
  }).finally(flush);
  if (result.problems.some(({ severity }) => severity === "error")) fail();
  if (json) await printJson(terminal, { out, ...result });
  else terminal.out(summary(result, out));
}
