import type { Problem } from "@tfm/core";
import { checkRegions } from "@tfm/mask";
import { tryOnGrid } from "@tfm/mask/internal";
import { checkRecording } from "./check-recording.js";
import type { Project } from "./project.js";
import { describeSpectrogram } from "./spectrogram-text.js";
import { type ProjectTiles, tileProject } from "./tiles/project-tiles.js";

const rounded = (value: number) => Number(value.toPrecision(6));

function describeTiles({ settings }: Project, { tiling, spectrogram }: ProjectTiles): string {
  const { shape, duration, frequencyEdges } = tiling;
  const band = [frequencyEdges[0]!, frequencyEdges.at(-1)!].map(rounded).join(" to ");
  return `the tiles of an export: ${shape.join(" × ")} pixels for ${rounded(duration)} s by ${band} Hz, with --spectrogram ${describeSpectrogram(spectrogram, settings.registry)}.`;
}

function describeMaps({ settings }: Project): string {
  const { spectrogram, size, band, registry } = settings;
  const parts = [
    spectrogram
      ? `--spectrogram ${describeSpectrogram(spectrogram, registry)}`
      : "the spectrogram that suits its labels",
    ...(band ? [`--band ${band.join(":")}`] : []),
    ...(size ? [`--size ${size.join("x")} for all of its length`] : []),
  ];
  return `each recording's whole map, as tfm mask draws it: ${parts.join(", ")}. Add --tile to judge them on the tiles of an export.`;
}

/** Said whenever it can matter: if the settings shape the grid, or the grid loses a region. */
function gridNote(
  project: Project,
  tiles: ProjectTiles | undefined,
  found: readonly Problem[],
): Problem[] {
  const { spectrogram, size, band } = project.settings;
  const losesRegions = found.some(({ code }) =>
    ["region-too-small", "region-outside"].includes(code),
  );
  if (!(tiles ?? spectrogram ?? size ?? band) && !losesRegions) return [];
  const grid = tiles ? describeTiles(project, tiles) : describeMaps(project);
  return [{ severity: "note", code: "grid-used", message: `Regions were judged on ${grid}` }];
}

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
  return [...ofTiling, ...gridNote(project, tiles, found), ...found, ...project.classProblems];
}
