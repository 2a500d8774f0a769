import { count, type Problem, quote } from "@tfm/core";
import type { LabelFile, Region } from "@tfm/labels";
import { checkWithoutGrid, tryOnGrid, vanishingProblem } from "@tfm/mask/internal";
import { outlineChannel } from "./channel/outline.js";
import { viewChannel, withoutReversed } from "./channel/view.js";
import { channelsFor } from "./fitting/channels.js";
import { classOf } from "./fitting/classes.js";
import { asSingleBoxes, bandsMeet, onMapAxes } from "./fitting/tunings.js";
import type { Project, ProjectRecording } from "./project.js";
import type { ProjectTiles } from "./tiles/project-tiles.js";

/** Which of the `sound` regions the project's grid would lose. `boxes` has each on the map's axes. */
function findVanishing(
  {
    project,
    recording,
    tiles,
  }: { project: Project; recording: ProjectRecording; tiles: ProjectTiles | undefined },
  file: LabelFile,
  sound: ReadonlyMap<Region, Region>,
): Problem[] {
  const { partialBins, band, channel: wanted } = project.settings;
  // As pages, so that no time goes into overlaps, which have a check of their own.
  const paged = { ...project, settings: { ...project.settings, pixelType: "binary" as const } };
  const kept = file.regions.filter((region) => !recording.lossOf(region));
  const problems = new Map<Region, Problem>();
  const beyondBand = new Set<Region>();
  for (const channel of channelsFor(kept, wanted)) {
    const view = withoutReversed(viewChannel(paged, recording, file, channel));
    const { grid, remarks } = outlineChannel(view, tiles);
    const drawnBand = [grid.frequencyEdges[0]!, grid.frequencyEdges.at(-1)!] as const;
    view.regions.forEach((region, position) => {
      const remark = remarks[position];
      const box = sound.get(region);
      if (!box) return;
      if (remark?.fate === "tooSmall")
        problems.set(region, vanishingProblem(region, grid, partialBins));
      if (remark?.fate !== "outside") return;
      if (band && box.frequency && !bandsMeet(box.frequency, drawnBand)) beyondBand.add(region);
      else problems.set(region, outsideProblem(region, remark.reason));
    });
  }
  return [...problems.values(), ...bandNote([...beyondBand])];
}

function outsideProblem(region: Region, reason: string): Problem {
  const message = `${quote(classOf(region))} ${reason}, and would vanish. Choose a spectrogram that reaches it.`;
  return { severity: "warning", code: "region-outside", message, line: region.line };
}

/** Only a note, as the user chose the band. */
function bandNote(regions: readonly Region[]): Problem[] {
  const message = `The chosen band leaves out ${count(regions.length, "region")}.`;
  return regions.length > 0
    ? [{ severity: "note", code: "region-outside", message, line: regions[0]!.line }]
    : [];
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
    const isDrawable = new Set(drawable);
    const sound = new Map(
      file.regions
        .map((region, i) => [region, boxes[i]!] as const)
        .filter(([, box]) => isDrawable.has(box)),
    );
    const vanishing =
      sound.size > 0
        ? tryOnGrid(() => findVanishing({ project, recording, tiles }, file, sound))
        : [];
    return [...problems, ...vanishing]
      .map((problem) => ({ ...problem, file: file.name }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  });
}
