import { count } from "@tfm/core";
import { thresholdText } from "@tfm/dataset/internal";
import { evaluateFiles, type EvaluateOptions } from "@tfm/dataset/node";
import type { Scores } from "@tfm/mask";
import type { Call } from "../call.js";
import type { JsonFlag } from "../flags.js";
import { printJson } from "../print.js";
import { tellSummary } from "../summarize-problems.js";
import { columns, printable } from "../terminal.js";

const HEADER = [
  "True",
  "Predicted",
  "Matched",
  "Precision",
  "Recall",
  "   F1",
  "   AP",
  "  mAP",
  "Pixel IoU",
  "Best threshold",
  "F1 there",
];

function rowOf(name: string, scores: Scores, hasBest: boolean): string[] {
  const { truth, predicted, matched, precision, recall, f1, ap, mAP, pixelIoU, best } = scores;
  const measures = [precision, recall, f1, ap, mAP, pixelIoU].map(
    (value) => value?.toFixed(3) ?? "-",
  );
  const cells = [
    truth,
    predicted,
    matched,
    ...measures,
    ...(hasBest ? [best ? thresholdText(best.threshold) : "-", best?.f1.toFixed(3) ?? "-"] : []),
  ];
  return [name, ...cells.map((cell, i) => String(cell).padStart(HEADER[i]!.length))];
}

export default async function evalCommand({
  args,
  flags,
  terminal,
  fail,
}: Call<EvaluateOptions & JsonFlag>): Promise<void> {
  const { json, channel, ...rest } = flags;
  // A config may name one channel for the other commands.
  const options = { ...rest, channel: channel === "mix" ? channel : undefined };
  const result = await evaluateFiles(args[0]!, args[1]!, options);
  const { iou, classes, overall, recordings, problems } = result;
  tellSummary(terminal, problems);
  if (problems.some(({ severity }) => severity === "error")) fail();
  if (json) {
    await printJson(terminal, result);
    return;
  }
  const hasBest = classes.some(({ best }) => best);
  const rows = [
    ["Class", ...HEADER.slice(0, hasBest ? undefined : -2)],
    ...classes.map((each) => rowOf(each.value, each, hasBest)),
    rowOf("Overall", overall, hasBest),
  ];
  const { by = "box" } = flags;
  const method = by.startsWith("window")
    ? `in windows of ${by.slice("window:".length)} s.`
    : `${by === "time" ? "by time alone, " : ""}at IoU ${iou}. mAP is COCO's, over IoU 0.50 to 0.95, with no cap on detections.`;
  const report = result.files
    ? `Open ${printable(result.files[0]!)} for curves, confusions and the worst errors.\n`
    : "";
  terminal.out(`${columns(rows)}
Scored ${count(recordings.both.length + recordings.truthOnly.length, "recording")} ${method}
${report}`);
}
