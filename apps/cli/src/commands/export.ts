import { join } from "node:path";
import { count, type Problem, TfmError } from "@tfm/core";
import type { DatasetDescription } from "@tfm/dataset";
import {
  exportDataset,
  type ExportOptions,
  type ExportResult,
  exportShard,
} from "@tfm/dataset/node";
import { describeSpectrogram, isShapeAutomatic, NETWORK_MULTIPLE } from "@tfm/project/internal";
import type { Call } from "../call.js";
import { loadCluster } from "../cluster.js";
import type { JsonFlag, MaskFlags, RegistryFlag } from "../flags.js";
import { printJson } from "../print.js";
import { tellSummary } from "../summarize-problems.js";
import { columns, rounded } from "../terminal.js";

type ExportFlags = Omit<ExportOptions, "priority" | "registry"> &
  RegistryFlag &
  Pick<MaskFlags, "priority"> &
  JsonFlag & { out: string; shard?: readonly [number, number]; finish?: boolean; queue?: string };

const SHOWN_CLASSES = 20;

export const tileTotal = ({ splits }: DatasetDescription): number =>
  Object.values(splits).reduce((sum, { tiles }) => sum + tiles, 0);

function regionsLine({
  total,
  tooSmall,
  outside,
  failed,
  ...fates
}: DatasetDescription["regions"]): string {
  const { written, cropped, filtered, hidden } = fates;
  const rare = Object.entries({ outside, failed }).filter(([, amount]) => amount > 0);
  const parts = [
    ...Object.entries({ written, cropped, filtered, "too small": tooSmall, hidden }),
    ...rare,
  ];
  return `${count(total, "region")}: ${parts.map(([fate, amount]) => `${amount} ${fate}`).join(", ")}`;
}

function splitTable({ splits, classes }: DatasetDescription): string {
  const parts = Object.values(splits);
  const rowOf = (name: string, cells: readonly (number | string)[]) => [
    name,
    ...cells.map((cell) => String(cell).padStart(6)),
  ];
  return columns(
    [
      rowOf("", Object.keys(splits)),
      rowOf(
        "Tiles",
        parts.map(({ tiles }) => tiles),
      ),
      rowOf(
        "  without labels",
        parts.map(({ empty }) => empty),
      ),
      ...classes.slice(0, SHOWN_CLASSES).map((name, i) =>
        rowOf(
          name,
          parts.map(({ regions }) => regions[i]!),
        ),
      ),
      ...(classes.length > SHOWN_CLASSES ? [[`and ${classes.length - SHOWN_CLASSES} more`]] : []),
    ],
    "  ",
  );
}

function trainingHint({ format, splits }: DatasetDescription, out: string): string {
  if (!["yolo", "yolo-seg"].includes(format) || !splits.train) return "";
  const model = format === "yolo" ? "yolo11n.pt" : "yolo11n-seg.pt";
  const [cfg, data] = ["ultralytics.yaml", "data.yaml"]
    .map((name) => join(out, name))
    .map((path) => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`));
  return `To train on it: yolo train cfg=${cfg!} data=${data!} model=${model}\n`;
}

function summary({ dataset, resumedTiles }: ExportResult, flags: ExportFlags): string {
  const { out, registry } = flags;
  const { format, tiling, spectrogram, dbRange, recordings, unknownTiles } = dataset;
  const isShaped =
    isShapeAutomatic(flags) && tiling.shape.every((side) => side % NETWORK_MULTIPLE === 0);
  const multiple =
    flags.multipleOf ?? (isShaped && !flags.like && !flags.update ? NETWORK_MULTIPLE : undefined);
  const unknown = unknownTiles
    ? `Left out ${count(unknownTiles, "tile")} with unknown spans, which are not background.\n`
    : "";
  const resumed = resumedTiles > 0 ? ` (${resumedTiles} were already there)` : "";
  return `Exported ${count(tileTotal(dataset), "tile")} of ${count(recordings.length, "recording")} as ${format}${resumed}.
Each is ${tiling.shape.join(" × ")} pixels: --tile ${rounded(tiling.duration)}${multiple ? ` --multiple-of ${multiple}` : ""} --spectrogram ${describeSpectrogram(spectrogram, registry)} --db-range ${dbRange.join(":")}

${splitTable(dataset)}
${regionsLine(dataset.regions)}.
${unknown}Open ${join(out, "index.html")} to look at the set.
${trainingHint(dataset, out)}`;
}

export default async function exportCommand({
  args,
  flags,
  terminal,
  fail,
}: Call<ExportFlags>): Promise<void> {
  const { out, json, priority, shard, finish, queue, ...given } = flags;
  if (priority === "error")
    throw new TfmError(
      "invalid-option",
      "An export needs a --priority that decides. tfm check lists the overlaps.",
    );
  // Problems wait for the next sign of progress, so that many of a kind can be summarised.
  const waiting: Problem[] = [];
  const flush = () => tellSummary(terminal, waiting.splice(0));
  const options: ExportOptions = {
    ...given,
    priority,
    onProblem: (problem) => waiting.push(problem),
    onProgress(fraction) {
      if (waiting.length > 0) flush();
      terminal.progress("Exporting", fraction);
    },
  };
  if (shard) {
    const { tiles, problems } = await exportShard(args, out, { ...options, shard }).finally(flush);
    if (problems.some(({ severity }) => severity === "error")) fail();
    const text = `Shard ${shard.join(" of ")} has its ${count(tiles, "tile")}. When all have run, repeat the command with --finish in place of --shard.`;
    if (json) await printJson(terminal, { out, shard, tiles, problems });
    else terminal.out(`${text}\n`);
    return;
  }
  const dispatcher =
    queue === undefined
      ? undefined
      : await (await loadCluster()).queueDispatcher(queue, { registry: flags.registry });
  const result = await exportDataset(args, out, { ...options, finish, dispatcher }).finally(flush);
  if (result.problems.some(({ severity }) => severity === "error")) fail();
  const { dataset, resumedTiles, problems } = result;
  if (json)
    await printJson(terminal, {
      out,
      tiles: tileTotal(dataset),
      ...dataset,
      resumedTiles,
      problems,
    });
  else terminal.out(summary(result, flags));
}
