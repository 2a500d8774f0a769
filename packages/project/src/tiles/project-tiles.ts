import { count, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import type { Interval, SpectrogramOptions } from "@tfm/dsp";
import { isTiled, type LabelRow, layTracks, type Track } from "../fitting/tracks.js";
import { bandOnAxis, basebandOf } from "../fitting/tunings.js";
import type { Project, ProjectRecording, RecordingFacts } from "../project.js";
import { chooseTiling } from "./choose-tiling.js";
import { tileCount, type Tiling } from "./tiling.js";

/** Of one track. No export holds as many. */
const MOST_TILES = 2 ** 24;

/** The one spectrogram and grid that all of a project's tiles have. */
export interface TileGrid {
  readonly spectrogram: SpectrogramOptions;
  readonly tiling: Tiling;
}

/** A project as its export would cut it. */
export interface ProjectTiles extends TileGrid {
  readonly rows: readonly LabelRow[];
  /** Without the recordings that cannot be tiled. */
  readonly tracks: ReadonlyMap<ProjectRecording, readonly Track[]>;
}

export function checkTileable({ name, sampleRate }: RecordingFacts): void {
  if (sampleRate !== undefined) return;
  const message =
    "The recording states no sample rate, and tiles are in seconds. Give it with --sample-rate.";
  throw new TfmError("missing-sample-rate", message, { file: name });
}

/** Tiles are in baseband, which an absolute band leads to only if all tracks have one centre. */
function bandOfTiles(band: Interval, tracks: readonly Track[]): Interval {
  const [centre, ...others] = new Set(tracks.map(({ centerFrequency }) => centerFrequency));
  if (centre === undefined || others.length > 0) return band;
  const highestRate = tracks.reduce((most, { signal }) => Math.max(most, signal.sampleRate), 0);
  return bandOnAxis(band, basebandOf(highestRate, true), -centre);
}

/** What the settings leave open is chosen to suit the regions on the tracks. */
export function chooseTileGrid(project: Project, tracks: readonly Track[]): TileGrid {
  const { band } = project.settings;
  return chooseTiling(
    project.recordings.filter((recording) => isTiled(recording, project)),
    tracks.flatMap(({ regions }) => regions),
    { ...project.settings, band: band && bandOfTiles(band, tracks) },
  );
}

/**
 * With a `tile` among its settings, a project is drawn on the tiles of its export. Without one this
 * is undefined, and each recording is drawn on a map of its own.
 */
export function tileProject(project: Project): ProjectTiles | undefined {
  if (project.settings.tile === undefined) return undefined;
  const { rows, tracks } = layTracks(project);
  if (tracks.length === 0) return undefined;
  const grid = chooseTileGrid(project, tracks);
  if (tracks.some(({ signal }) => tileCount(grid.tiling, signal) > MOST_TILES)) {
    const message = `A recording would have more than ${count(MOST_TILES, "tile")}. Use a longer --tile.`;
    throw new TfmError("too-many-tiles", message);
  }
  return {
    ...grid,
    rows,
    tracks: groupBy(tracks, ({ recording }) => project.recordings[recording]!),
  };
}
