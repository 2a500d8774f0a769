import type { Problem } from "@tfm/core";
import { checkRegions } from "@tfm/mask";
import { tryOnGrid } from "@tfm/mask/internal";
import { checkRecording } from "./check-recording.js";
import { gridNote, losesRegions } from "./grid-note.js";
import type { Project } from "./project.js";
import { type ProjectTiles, tileProject } from "./tiles/project-tiles.js";

/** All that is wrong with a project's labels, and on which grid they were judged. */
export function checkProject(project: Project): Problem[] {
  let tiles: ProjectTiles | undefined;
  const ofTiling = tryOnGrid(() => {
    tiles = tileProject(project);
    return [];
  });
  const includePartialBins = project.settings.partialBins;
  const found = [
    ...project.recordings.flatMap((recording) => checkRecording(project, recording, tiles)),
    ...project.stranded
      .flat()
      .flatMap(({ name, regions }) => checkRegions(regions, { file: name, includePartialBins })),
  ];
  const { spectrogram, size, band } = project.settings;
  const gridMatters = (tiles ?? spectrogram ?? size ?? band) !== undefined || losesRegions(found);
  return [
    ...ofTiling,
    ...(gridMatters ? [gridNote(project, tiles)] : []),
    ...found,
    ...project.classProblems,
  ];
}
