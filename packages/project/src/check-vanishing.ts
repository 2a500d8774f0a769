// Which sound regions a project's grid would lose.
import { count, type Problem, quote } from "@tfm/core";
import type { Grid } from "@tfm/dsp";
import type { LabelFile, Region } from "@tfm/labels";
import { vanishingProblem } from "@tfm/mask/internal";
import { withLabels } from "./build-project.js";
import { type Outline, outlineChannel, type Remark } from "./channel/outline.js";
import { type ChannelView, viewChannel, withoutReversed } from "./channel/view.js";
import { channelsFor } from "./fitting/channels.js";
import { classOf } from "./fitting/classes.js";
import { bandsMeet } from "./fitting/tunings.js";
import type { Project, ProjectRecording } from "./project.js";
import type { ProjectTiles } from "./tiles/project-tiles.js";
import { bandOf } from "./tiles/tiling.js";

/** A region that gets no pixel on a grid. */
interface Vanished extends Remark {
  readonly region: Region;
  readonly grid: Grid;
}

/** An outline that the caller has made already, of a view without reversed regions. */
export interface KnownOutline {
  readonly view: ChannelView;
  readonly outline: Outline;
}

interface Judging {
  readonly project: Project;
  readonly recording: ProjectRecording;
  readonly tiles: ProjectTiles | undefined;
  readonly known: KnownOutline | undefined;
}

/** On tiles, all of a recording's label files lie together. A map shows one, and has its own repeats. */
function judgedRecording(
  { project, recording, tiles }: Judging,
  file: LabelFile,
): { recording: ProjectRecording; settings: Project["settings"] } {
  const { channel = 0, ...anyChannel } = project.settings;
  // A channel that the recording lacks is a problem of its own, and must not hide the others.
  if (channel !== "mix" && channel >= recording.channels)
    return { recording: withLabels(recording, [file], anyChannel), settings: anyChannel };
  const isAsGiven = tiles !== undefined || recording.labels.length === 1;
  const { settings } = project;
  return { recording: isAsGiven ? recording : withLabels(recording, [file], settings), settings };
}

/** On each channel that an export would take. */
export function findVanished(judging: Judging, file: LabelFile): Map<Region, Vanished> {
  const { project, tiles, known } = judging;
  const { recording, settings } = judgedRecording(judging, file);
  // As pages, so that no time goes into overlaps, which have a check of their own.
  const paged: Project = { ...project, settings: { ...settings, pixelType: "binary" } };
  const kept = file.regions.filter((region) => !recording.lossOf(region));
  const vanished = new Map<Region, Vanished>();
  for (const channel of channelsFor(kept, settings.channel)) {
    const isKnown = known?.view.channel === channel;
    const view = isKnown
      ? known.view
      : withoutReversed(viewChannel(paged, recording, file, channel));
    const { grid, remarks } = isKnown ? known.outline : outlineChannel(view, tiles);
    remarks.forEach((remark, position) => {
      if (remark?.fate !== "tooSmall" && remark?.fate !== "outside") return;
      const region = view.regions[position]!;
      vanished.set(region, { ...remark, region, grid });
    });
  }
  return vanished;
}

/** Regions beyond a band that the user chose get one note, and any other gets a warning. */
export function vanishingProblems(
  vanished: readonly Vanished[],
  { band, partialBins }: Project["settings"],
): Problem[] {
  const problems: Problem[] = [];
  const beyondBand: Region[] = [];
  for (const { region, fate, reason, grid } of vanished) {
    const drawnBand = bandOf(grid);
    if (fate === "tooSmall") problems.push(vanishingProblem(region, grid, partialBins));
    else if (band && !bandsMeet(region.frequency ?? drawnBand, drawnBand)) beyondBand.push(region);
    else {
      const message = `${quote(classOf(region))} ${reason}, and would vanish. Choose a shorter window, or a spectrogram whose band holds it.`;
      problems.push({ severity: "warning", code: "region-outside", message, line: region.line });
    }
  }
  if (beyondBand.length === 0) return problems;
  const message = `The chosen band leaves out ${count(beyondBand.length, "region")}.`;
  return [
    ...problems,
    { severity: "note", code: "region-outside", message, line: beyondBand[0]!.line },
  ];
}
