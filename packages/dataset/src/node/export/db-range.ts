import { TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { tileGrid, type Track } from "@tfm/project/internal";
import type { TileSettings } from "../../description.js";
import type { PlannedTile } from "../../tile-ids.js";
import type { RecordingSource } from "./open-inputs.js";
import type { ExportOptions } from "./options.js";
import { tileReaders } from "./tile-reader.js";

/** This many glimpses of the set, and as many again of its regions, each this many columns wide. */
const [GLIMPSES, GLIMPSE_COLUMNS] = [48, 24];
const [FLOOR, CEILING, ROUNDING] = [-200, 400, 5];
const [NARROWEST, WIDEST] = [20, 100];
/** The share of pixels that may fall below the range. */
const QUIET_SHARE = 0.05;

const spreadOver = <Item>(items: readonly Item[]) =>
  Array.from(
    { length: Math.min(GLIMPSES, items.length) },
    (_, i) => items[Math.floor(((i + 0.5) * items.length) / Math.min(GLIMPSES, items.length))]!,
  );

/** One range for the set, from the quietest twentieth of its pixels to the peak of its labelled sounds. */
export async function measureDbRange(
  tracks: readonly { track: Track; tiles: readonly PlannedTile[] }[],
  sources: readonly RecordingSource[],
  settings: Pick<TileSettings, "spectrogram" | "tiling">,
  { registry, abortSignal }: ExportOptions,
): Promise<Interval> {
  const { shape, duration } = settings.tiling;
  const columns = Math.min(GLIMPSE_COLUMNS, shape[1]);
  const column = duration / shape[1];
  const glimpse = {
    ...settings.tiling,
    shape: [shape[0], columns],
    duration: columns * column,
  } as const;
  const tiles = tracks.flatMap(({ track, tiles: own }) => own.map((tile) => ({ track, tile })));
  const places = [
    ...spreadOver(tiles).map(({ track, tile }) => ({ track, start: tile.start })),
    ...spreadOver(
      tiles.flatMap(({ track, tile }) => tile.regions.map(({ time }) => ({ track, tile, time }))),
    ).map(({ track, tile, time }) => {
      const middle = Math.round(((time[0] + time[1]) / 2 - tile.start) / column - columns / 2);
      return {
        track,
        start: tile.start + column * Math.min(Math.max(middle, 0), shape[1] - columns),
      };
    }),
  ].sort((a, b) => a.track.recording - b.track.recording);

  const open = tileReaders(
    { ...settings, spectrogram: { ...settings.spectrogram, useDecibels: true } },
    registry,
  );
  const counts = new Float64Array(CEILING - FLOOR);
  for (const { track, start } of places) {
    abortSignal?.throwIfAborted();
    try {
      const { data } = await (
        await open(sources[track.recording]!, track)
      ).readMap(tileGrid(glimpse, start));
      // Padding, silence and rows above a recording's band hold the floor, and say nothing.
      for (let i = 0; i < data.length; i++)
        if (data[i]! > FLOOR) counts[Math.floor(Math.min(data[i]!, CEILING - 1) - FLOOR)]!++;
    } catch (error) {
      // The tile that cannot be read is named when it is written.
      if (!(error instanceof TfmError)) throw error;
    }
  }
  const total = counts.reduce((a, b) => a + b);
  if (total === 0) return [-WIDEST, 0];
  let below = 0;
  const quiet = FLOOR + counts.findIndex((amount) => (below += amount) >= QUIET_SHARE * total);
  const high =
    Math.ceil((FLOOR + counts.findLastIndex((amount) => amount > 0) + 1) / ROUNDING) * ROUNDING + 0;
  return [
    Math.min(Math.max(Math.floor(quiet / ROUNDING) * ROUNDING, high - WIDEST), high - NARROWEST),
    high,
  ];
}
