// What `mask` and `plot` share: from a label file and flags to a mask that is ready to draw.
import { basename } from "node:path";
import { TfmError } from "@tfm/core";
import type { Grid, SignalSource, TFMap } from "@tfm/dsp";
import { NO_LABEL, type Region } from "@tfm/labels";
import type { MaskReport, TimeFrequencyMask } from "@tfm/mask";
import { type Drawing, drawPlaced, placeOn, withSounds } from "@tfm/mask/internal";
import {
  type ChannelMap,
  channelListener,
  channelMap,
  channelMask,
  checkTileable,
  describeSpectrogram,
  NOT_WHERE,
  sourceOf,
  tileProject,
  viewLabelFile,
} from "@tfm/project/internal";
import { openLabelFile } from "@tfm/project/internal/node";
import type { Figure, PlotOptions } from "@tfm/render";
import { plotDrawing } from "@tfm/render/internal";
import type { ClassFlags, InputFlags, MapFlags, MaskFlags } from "./flags.js";
import { reportProblems } from "./report-problems.js";
import { tellSummary } from "./summarize-problems.js";
import { tell, type Terminal } from "./terminal.js";

export type JobFlags = InputFlags & MapFlags & MaskFlags & ClassFlags & { readonly tile?: number };

export interface MaskJob {
  readonly labelPath: string;
  readonly flags: JobFlags;
  readonly terminal: Terminal;
  readonly source: SignalSource;
  readonly channel: number;
  readonly map: ChannelMap;
  readonly tfMask: TimeFrequencyMask;
  readonly listen: ReturnType<typeof channelListener>;
  /** The regions that --where left out. */
  readonly filtered: readonly Region[];
}

/** The library knows a region's line but not its file. */
function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (
      !(cause instanceof TfmError) ||
      (cause.line === undefined && cause.code !== "overlapping-regions")
    )
      throw cause;
    throw new TfmError(cause.code, cause.detail, { file, line: cause.line, cause });
  }
}

export async function prepareJob(
  labelPath: string,
  flags: JobFlags,
  terminal: Terminal,
): Promise<MaskJob> {
  const { labels, recording, problems } = await openLabelFile(labelPath, flags);
  const priority = flags.priority === "error" ? undefined : flags.priority;
  const { view, problems: ofChannel } = viewLabelFile(labels, recording, { ...flags, priority });
  tellSummary(terminal, [...problems, ...ofChannel, ...view.project.classProblems]);
  if (flags.tile !== undefined) checkTileable(recording);
  const map = channelMap(view, tileProject(view.project));
  const tfMask = inFile(labelPath, () => channelMask(view, map.plan.options));
  if (!flags.spectrogram) {
    const message = `Chose --spectrogram ${describeSpectrogram(map.plan.options, flags.registry)} to suit the labels.`;
    tell(terminal, [{ severity: "note", code: "spectrogram-chosen", message }]);
  }
  tell(terminal, map.problems);
  return {
    labelPath,
    flags,
    terminal,
    source: sourceOf(view, recording),
    channel: view.channel,
    map,
    tfMask,
    listen: channelListener(view, recording, map.plan.options),
    filtered: labels.filtered ?? [],
  };
}

/** They follow the mask's own regions in the report. */
function withFiltered(report: MaskReport, regions: readonly Region[]): MaskReport {
  const entries = regions.map(({ value, line }, i) => ({
    region: report.total + i,
    value: value ?? NO_LABEL,
    line,
    reason: NOT_WHERE.reason,
  }));
  return {
    ...report,
    total: report.total + entries.length,
    filtered: [...report.filtered, ...entries],
  };
}

export interface DrawnJob extends Drawing {
  /** It may have a priority that the job's lacks. */
  readonly tfMask: TimeFrequencyMask;
  readonly map: TFMap;
}

/** Draws the mask and says what was lost. */
function drawOn(job: MaskJob, target: Grid | TFMap): Omit<DrawnJob, "map"> {
  const { labelPath: file, flags, terminal } = job;
  const placed = inFile(file, () => placeOn(job.tfMask, target));
  const map = "grid" in target ? target : undefined;
  const draw = (tfMask: TimeFrequencyMask) =>
    inFile(file, () => {
      const drawing = drawPlaced(tfMask, placed, flags.pixelType, map);
      // A plugin that paints its own pixels meets no overlap, but its figure would.
      if (tfMask.format.figure === "pixels" && flags.pixelType !== "binary") drawing.perPixel();
      return { ...drawing, tfMask };
    });
  let drawn;
  try {
    drawn = draw(job.tfMask);
  } catch (error) {
    if (!(error instanceof TfmError && error.code === "overlapping-regions") || flags.priority)
      throw error;
    const message =
      "Labels overlap, and the smaller region gets the shared pixels. Choose with --priority, or keep both with --pixel-type binary.";
    tell(terminal, [{ severity: "note", code: "priority-chosen", message, file }]);
    drawn = draw(job.tfMask.with({ maskPriority: "smallest" }));
  }
  tell(terminal, reportProblems(drawn.report, file, Boolean(flags.time ?? flags.band)));
  return { ...drawn, report: withFiltered(drawn.report, job.filtered) };
}

async function readJobMap(job: MaskJob, grid: Grid): Promise<TFMap> {
  const { source, channel, terminal, tfMask } = job;
  const { plan } = job.map;
  const onProgress = (fraction: number) => terminal.progress("Spectrogram", fraction);
  const map = await plan.readMap(source, grid, { channel, onProgress });
  return withSounds(tfMask, map, job.listen);
}

/** The mask comes first where it can, so that its faults show before the long work on the map. */
export async function drawJob(job: MaskJob, grid: Grid): Promise<DrawnJob> {
  const drawn = job.tfMask.format.needsMap || job.flags.tighten ? undefined : drawOn(job, grid);
  const map = await readJobMap(job, grid);
  return { ...(drawn ?? drawOn(job, map)), map };
}

export function plotJob(
  { source, channel, map: { plan }, flags }: MaskJob,
  drawn: DrawnJob,
): Figure {
  const ofSeveral = source.channels > 1 ? `, channel ${channel}` : "";
  return plotDrawing(drawn.tfMask, drawn, drawn.map, {
    title: basename(source.name) + (flags.channel === "mix" ? ", mix" : ofSeveral),
    subtitle:
      describeSpectrogram(plan.options, flags.registry) +
      (flags.normalize === "floor" ? ", in dB above the noise floor" : ""),
    outlines: true,
    pixelType: flags.pixelType,
    colormap: flags.colormap as PlotOptions["colormap"],
    dbRange: flags.dbRange,
  });
}
