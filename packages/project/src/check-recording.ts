import { count, type Problem, quote } from "@tfm/core";
import type { Grid } from "@tfm/dsp";
import type { LabelFile, Region } from "@tfm/labels";
import { checkWithoutGrid, tryOnGrid, vanishingProblem } from "@tfm/mask/internal";
import { withLabels } from "./build-project.js";
import { outlineChannel, type Remark } from "./channel/outline.js";
import { viewChannel, withoutReversed, withSettings } from "./channel/view.js";
import { channelsFor } from "./fitting/channels.js";
import { classOf } from "./fitting/classes.js";
import { asSingleBoxes, bandsMeet, onMapAxes } from "./fitting/tunings.js";
import type { Project, ProjectRecording, ProjectSettings } from "./project.js";
import type { ProjectTiles } from "./tiles/project-tiles.js";

/** A region that gets no pixel on a grid. */
interface Vanished extends Remark {
  readonly region: Region;
  readonly grid: Grid;
}

/** On each channel that an export would take. */
function findVanished(
  project: Project,
  whole: ProjectRecording,
  file: LabelFile,
  tiles: ProjectTiles | undefined,
): Map<Region, Vanished> {
  // A map shows one label file, in which a repeat of another file's region is none.
  const recording = tiles?.tracks.has(whole) ? whole : withLabels(whole, [file], project.settings);
  const kept = file.regions.filter((region) => !recording.lossOf(region));
  const vanished = new Map<Region, Vanished>();
  for (const channel of channelsFor(kept, project.settings.channel)) {
    const view = withoutReversed(viewChannel(project, recording, file, channel));
    // As pages, so that no time goes into overlaps, which have a check of their own.
    const { grid, remarks } = outlineChannel(withSettings(view, { pixelType: "binary" }), tiles);
    for (const [position, region] of view.regions.entries()) {
      const remark = remarks[position];
      if (remark?.fate === "tooSmall" || remark?.fate === "outside")
        vanished.set(region, { ...remark, region, grid });
    }
  }
  return vanished;
}

/** Regions beyond a band that the user chose get one note, and any other gets a warning. */
function vanishingProblems(
  vanished: readonly Vanished[],
  { band, partialBins }: ProjectSettings,
): Problem[] {
  const problems: Problem[] = [];
  const beyondBand: Region[] = [];
  for (const { region, fate, reason, grid } of vanished) {
    const drawnBand = [grid.frequencyEdges[0]!, grid.frequencyEdges.at(-1)!] as const;
    if (fate === "tooSmall") problems.push(vanishingProblem(region, grid, partialBins));
    else if (band && !bandsMeet(region.frequency ?? drawnBand, drawnBand)) beyondBand.push(region);
    else {
      const message = `${quote(classOf(region))} ${reason}, and would vanish. Choose a spectrogram that reaches it.`;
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

/** All that is wrong with a recording's labels: in themselves, against the recording, and on the grid. */
export function checkRecording(
  project: Project,
  recording: ProjectRecording,
  tiles: ProjectTiles | undefined,
): Problem[] {
  const options = {
    signal: onMapAxes(recording),
    includePartialBins: project.settings.partialBins,
  };
  return recording.labels.flatMap((file) => {
    const boxes = asSingleBoxes(file.regions, recording);
    const { problems, drawable } = checkWithoutGrid(boxes, options);
    const onGrid = tryOnGrid(() => {
      if (drawable.length === 0) return [];
      const vanished = findVanished(project, recording, file, tiles);
      // The others have been named already, for a fault of their own.
      const isSound = new Set(drawable);
      const sound = boxes.flatMap((box, i) => {
        const found = vanished.get(file.regions[i]!);
        return found && isSound.has(box) ? [{ ...found, region: box }] : [];
      });
      return vanishingProblems(sound, project.settings);
    });
    return [...problems, ...onGrid]
      .map((problem) => ({ ...problem, file: file.name }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  });
}
