// eval --out: the report, and the errors as a label file.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { count, listOf, type Problem, TfmError } from "@tfm/core";
import { writeFiles } from "@tfm/core/node";
import { formatLabels, type Region } from "@tfm/labels";
import type { Evaluation } from "@tfm/mask";
import { baseNameOf } from "@tfm/project/internal";
import {
  type OpenedLabelFile,
  openLabelFile,
  refuseReplacingInputs,
  withBackups,
} from "@tfm/project/internal/node";
import { findingsOf, worstOf } from "../../eval/findings.js";
import { reportPage } from "../../eval/report-page.js";
import { hashOf } from "../export/hash.js";
import { errorFigure } from "./error-pictures.js";
import type { ScoredRecording } from "./scored-recordings.js";
import type { SetScope } from "./set-scope.js";

const MOST_PICTURES = 12;

type Reporting = Parameters<typeof openLabelFile>[1] & {
  readonly scope: SetScope | undefined;
  readonly by?: string;
  readonly channel?: "mix";
};

/** Undefined if a recording is missing or cannot be read, which only costs the report a picture. */
const unlessFaulty = <Result>(work: Promise<Result>) =>
  work.catch((error: unknown) => {
    if (error instanceof TfmError) return undefined;
    throw error;
  });

async function openScored(
  { parts }: ScoredRecording,
  options: Reporting,
): Promise<OpenedLabelFile | undefined> {
  const { iq } = options.scope?.dataset ?? {};
  for (const { side, labels } of parts) {
    const reading =
      side === "truth" ? options : { signalDir: options.signalDir, registry: options.registry };
    const opened = await unlessFaulty(
      openLabelFile(labels.name, {
        ...reading,
        iq,
        recording: labels.recording,
        badRows: "collect",
      }),
    );
    if (opened) return opened;
  }
  return undefined;
}

/** The page ends with it, so that a later run knows both files for its own, and unchanged. */
const sealOf = (table: string) => `<!-- tfm eval ${hashOf([table])} -->\n`;

async function foreignFiles(page: string, table: string): Promise<string[]> {
  const [html, csv] = await Promise.all(
    [page, table].map((path) => readFile(path, "utf8").catch(() => "")),
  );
  if (html!.endsWith(sealOf(csv!))) return [];
  return /<!-- tfm eval \w+ -->\n$/.test(html!) ? [table] : [page, table];
}

export async function writeReport(
  out: string,
  scored: readonly ScoredRecording[],
  evaluation: Evaluation,
  options: Reporting,
  problems: Problem[],
): Promise<string[]> {
  const paths = [join(out, "index.html"), join(out, "errors.csv")] as const;
  await refuseReplacingInputs(
    [...paths],
    scored.flatMap(({ parts }) => parts.map(({ labels }) => labels.name)),
  );
  const pairs = scored.flatMap((recording) =>
    recording.comparisons.map((pair) => ({ ...pair, recording })),
  );
  const findings = findingsOf(pairs, evaluation.iou);
  const fileNames = new Map<ScoredRecording, string | undefined>();
  for (const recording of new Set(findings.mistakes.map(({ pair }) => pair.recording))) {
    const stated = recording.parts.flatMap(({ labels }) => labels.recording ?? [])[0];
    fileNames.set(recording, stated ?? (await openScored(recording, options))?.recording.name);
  }
  /** With the folders that tell it from its namesakes. */
  const nameOf = (recording: ScoredRecording) =>
    recording.name.replace(/[^/]*$/, (stem) => baseNameOf(fileNames.get(recording) ?? stem));

  const { channel, registry, scope, by = "box" } = options;
  const unseen = new Set<string>();
  const pictures: Record<string, string[]> = {};
  for (const [title, kind] of [
    ["The worst misses", "miss"],
    ["The surest false alarms", "false alarm"],
  ] as const) {
    pictures[title] = [];
    for (const mistake of worstOf(findings.mistakes, kind, MOST_PICTURES)) {
      const name = nameOf(mistake.pair.recording);
      const file = await openScored(mistake.pair.recording, options);
      const figure =
        file && (await unlessFaulty(errorFigure(mistake, file, name, { channel, registry })));
      if (figure) pictures[title].push(figure);
      else unseen.add(name);
    }
  }
  const message = `The report lacks pictures of ${listOf([...unseen])}. Name the recordings' folder with --signal-dir.`;
  if (unseen.size > 0) problems.push({ severity: "note", code: "no-pictures", message });

  const regions = findings.mistakes.map(({ kind, region, pair }): Region => ({
    ...region,
    recording: nameOf(pair.recording),
    channel: channel ? undefined : pair.channel,
    extra: { error: kind },
  }));
  const { text } = formatLabels({ regions }, { format: "csv" });
  const split = scope?.split === undefined ? "" : ` of the ${scope.split} split`;
  const summary = `${count(scored.filter(({ sides }) => sides !== "predictedOnly").length, "recording")}${split}, by ${by}${by.startsWith("window") ? "" : ` at IoU ${evaluation.iou}`}.`;
  const page = reportPage(evaluation, findings, summary, pictures) + sealOf(text);
  const { notes } = await withBackups(await foreignFiles(...paths), () =>
    writeFiles({ [paths[0]]: page, [paths[1]]: text }),
  );
  problems.push(...notes);
  return [...paths];
}
