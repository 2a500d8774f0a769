// The tiles that an export's index.html shows.
import { type Colormap, mapToPng } from "@tfm/render";
import type { TileRecord } from "../../dataset-format.js";
import { chooseSamples, type Sample } from "../../overview/samples.js";
import { thumbnailOf } from "../../overview/thumbnail.js";
import type { Plan } from "../../plan.js";
import { unknownBoxes } from "../../unknown-boxes.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { boxesOfTile, readTile } from "./tile-content.js";
import { tileReaders } from "./tile-reader.js";

export async function drawSamples(
  { settings, units }: Plan,
  tiles: readonly TileRecord[],
  sources: readonly RecordingSource[],
  { registry }: ExportOptions,
): Promise<Sample[]> {
  const { tiling, dbRange, classes } = settings;
  const colors = { colormap: settings.colormap as Colormap, dbRange };
  const making = { settings, registry, format: { needsOutlines: true } };
  const open = tileReaders(settings, registry);
  const runs = units.flatMap((unit) => unit.runs);
  const samples: Sample[] = [];
  let spare;
  for (const tile of chooseSamples(tiles, classes)) {
    const run = runs.find(
      (each) =>
        sources[each.recording]!.name === tile.recording &&
        each.tiles.some(({ id }) => id === tile.id),
    )!;
    const reader = await open(sources[run.recording]!, run);
    const content = await readTile(reader, run, tile.time[0], making, spare);
    spare = content.map.data;
    samples.push({
      tile: { ...tile, boxes: boxesOfTile(content, making).boxes },
      unknown: unknownBoxes(tile, tiling, run.unknown),
      pngBase64: Buffer.from(mapToPng(thumbnailOf(content.map, tiling), colors)).toString("base64"),
    });
  }
  return samples;
}
