import { count } from "@tfm/core";
import { type ImportOptions, importPredictions, type ImportResult } from "@tfm/dataset/node";
import type { Call } from "../call.js";
import type { JsonFlag } from "../flags.js";
import { printJson } from "../print.js";
import { tellSummary } from "../summarize-problems.js";
import { printable } from "../terminal.js";

/** Such as "3 dropped (3 under --min-size)". */
export function droppedText(dropped: Partial<ImportResult["dropped"]>): string {
  const reasons = Object.entries({
    faulty: dropped.faulty,
    "under --min-score": dropped.lowScore,
    "under --min-size": dropped.tooSmall,
    "with no area in the recording": dropped.outside,
  }).flatMap(([reason, amount]) => (amount ? [[reason, amount] as const] : []));
  const total = reasons.reduce((sum, [, amount]) => sum + amount, 0);
  const why =
    total > 0 ? ` (${reasons.map(([reason, amount]) => `${amount} ${reason}`).join(", ")})` : "";
  return `${total} dropped${why}`;
}

function summary(
  { from, to, read, dropped, joined, written, files }: ImportResult,
  out: string,
): string {
  return `Read ${count(read, "prediction")} (${from}): ${droppedText(dropped)}, ${joined} joined to others, ${written} written.
Wrote ${count(files.length, "label file")} (${to}) to ${printable(out)}.
`;
}

export default async function importCommand({
  args,
  flags,
  terminal,
  fail,
}: Call<ImportOptions & JsonFlag & { out: string }>): Promise<void> {
  const { out, json, to, ...options } = flags;
  const result = await importPredictions(args[0]!, out, {
    ...options,
    to: to?.toLowerCase(),
    onProgress: (fraction) => terminal.progress("Importing", fraction),
  });
  tellSummary(terminal, result.problems);
  if (result.problems.some(({ severity }) => severity === "error")) fail();
  if (json) await printJson(terminal, { out, ...result });
  else terminal.out(summary(result, out));
}
