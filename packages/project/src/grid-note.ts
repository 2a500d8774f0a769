import type { Problem } from "@tfm/core";
import type { Project } from "./project.js";
import { describeSpectrogram } from "./spectrogram-text.js";
import type { ProjectTiles } from "./tiles/project-tiles.js";
import { hasBoxes } from "./tiles/tile-boxes.js";
import { bandOf } from "./tiles/tiling.js";

const rounded = (value: number) => Number(value.toPrecision(6));

function describeTiles({ settings }: Project, { tiling, spectrogram }: ProjectTiles): string {
  const { shape, duration } = tiling;
  const band = bandOf(tiling).map(rounded).join(" to ");
  return `the tiles of an export of these files, as ${hasBoxes(settings) ? "boxes" : "masks"}: ${shape.join(" × ")} pixels for ${rounded(duration)} s by ${band} Hz, with --spectrogram ${describeSpectrogram(spectrogram, settings.registry)}.`;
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
  const advice =
    settings.tile === undefined ? " Set a --tile to judge them on the tiles of an export." : "";
  return `each recording's whole map, as tfm mask draws it: ${parts.join(", ")}.${advice}`;
}

export const losesRegions = (problems: readonly Problem[]): boolean =>
  problems.some(({ code }) => code === "region-too-small" || code === "region-outside");

/** Says on which grid regions were judged. */
export function gridNote(project: Project, tiles: ProjectTiles | undefined): Problem {
  const grid = tiles ? describeTiles(project, tiles) : describeMaps(project);
  return { severity: "note", code: "grid-used", message: `Regions were judged on ${grid}` };
}
