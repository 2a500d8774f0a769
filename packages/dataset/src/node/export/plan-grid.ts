import { listOf, type Problem } from "@tfm/core";
import { planSpectrogram } from "@tfm/dsp";
import {
  bandOf,
  chooseTileGrid,
  isShapeAutomatic,
  NETWORK_MULTIPLE,
  type Project,
  type TileGrid,
  type Track,
} from "@tfm/project/internal";
import type { Basis } from "./basis.js";
import { listBatches } from "./journal.js";
import { readRecord } from "./record.js";

/** An earlier export's grid. Only how far its tiles overlap may change. */
export function repeatGrid(
  { spectrogram, tiling }: TileGrid,
  tileOverlap: number | undefined,
): TileGrid {
  if (tileOverlap === undefined) return { spectrogram, tiling };
  const columns = Math.max(1, Math.round(tiling.shape[1] * (1 - tileOverlap / 100)));
  const stride = (columns * tiling.duration) / tiling.shape[1];
  return { spectrogram, tiling: { ...tiling, stride } };
}

export function checkRates(
  tracks: readonly Pick<Track, "signal">[],
  sampleRate: number,
): Problem[] {
  const rates = [...new Set([sampleRate, ...tracks.map(({ signal }) => signal.sampleRate)])].sort(
    (a, b) => a - b,
  );
  if (rates.length === 1) return [];
  const isWasteful = sampleRate > 3 * rates[0]!;
  const advice = isWasteful
    ? " Much of some tiles is then empty: narrow them with --band, or export such recordings apart."
    : "";
  const message = `The rates differ (${listOf(rates)} Hz), so maps are resampled onto the grid of ${sampleRate} Hz.${advice}`;
  return [{ severity: isWasteful ? "warning" : "note", code: "mixed-rates", message }];
}

/** The first release's automatic shapes divide by nothing. An export that it began keeps its own. */
function firstReleaseGrid(
  project: Project,
  tracks: readonly Track[],
  { options, earlier }: Basis,
  out: string,
) {
  if (options.overwrite || options.multipleOf || listBatches(out).length === 0) return undefined;
  const grid = chooseTileGrid(
    { ...project, settings: { ...project.settings, multipleOf: 1 } },
    tracks,
  );
  const { shape } = earlier?.settings.tiling ?? grid.tiling;
  const isOwn =
    readRecord(out) === undefined || shape.some((side) => side % NETWORK_MULTIPLE !== 0);
  return isOwn && String(shape) === String(grid.tiling.shape) ? grid : undefined;
}

function bandNote({ tiling }: TileGrid, { settings }: Project): Problem[] {
  const [low, high] = bandOf(tiling);
  const isWhole = high - low > 0.9 * tiling.sampleRate * (tiling.complex ? 1 : 0.5);
  if (isWhole || settings.band) return [];
  const message = `Kept ${Math.round(low)} to ${Math.round(high)} Hz, where the labels are, so that a tile has ${tiling.shape[0]} rows. Choose with --band.`;
  return [{ severity: "note", code: "band-chosen", message }];
}

/** The project's own grid, or that of the export that this one updates or is like. */
export function planGrid(
  project: Project,
  tracks: readonly Track[],
  basis: Basis,
  out: string,
  problems: Problem[],
): TileGrid & { isAutomatic: boolean } {
  const { model, isUpdate, options } = basis;
  const isLeftOpen = isShapeAutomatic(project.settings) && options.like === undefined;
  const kept = model
    ? repeatGrid(model, isUpdate ? undefined : options.tileOverlap)
    : isLeftOpen
      ? firstReleaseGrid(project, tracks, basis, out)
      : undefined;
  const grid = kept ?? chooseTileGrid(project, tracks);
  const { sampleRate, complex, duration } = grid.tiling;
  const oneTile = { length: Math.ceil(duration * sampleRate), sampleRate, complex };
  problems.push(
    ...planSpectrogram(grid.spectrogram, oneTile, { registry: options.registry }).problems,
    ...checkRates(tracks, sampleRate),
    ...(isLeftOpen && !kept ? bandNote(grid, project) : []),
  );
  return { ...grid, isAutomatic: isLeftOpen && (isUpdate || !kept) };
}
