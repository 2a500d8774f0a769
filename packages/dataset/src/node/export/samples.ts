// The tiles that an export's index.html shows. They follow from the plan, so that they can be
// drawn while the other threads are still busy.
import { TfmError } from "@tfm/core";
import { type Colormap, mapToPng } from "@tfm/render";
import type { TileRecord } from "../../dataset-format.js";
import { chooseSamples, type Sample } from "../../overview/samples.js";
import { thumbnailOf } from "../../overview/thumbnail.js";
import type { Plan, Run } from "../../plan.js";
import { unknownBoxes } from "../../unknown-boxes.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { boxesOfTile, readTile } from "./tile-content.js";
import { tileReaders } from "./tile-reader.js";

/** Gives the samples among the tiles that were written. */
export type SamplesAmong = (tiles: readonly TileRecord[]) => Sample[];

function plannedTiles({ units, settings }: Plan) {
  const tiles = units
    .flatMap((unit) => unit.runs)
    .flatMap((run) =>
      run.tiles.map(({ imageId, start }) => {
        const end = start + settings.tiling.duration;
        const touching = run.regions.filter(({ time }) => time[0] < end && time[1] >= start);
        return { run, imageId, start, classes: [...new Set(touching.map(({ value }) => value))] };
      }),
    );
  return tiles.sort((a, b) => a.imageId - b.imageId);
}

export async function drawSamples(
  plan: Plan,
  sources: readonly RecordingSource[],
  { registry, abortSignal }: ExportOptions,
): Promise<SamplesAmong> {
  const { settings } = plan;
  const { tiling, dbRange, classes } = settings;
  const colors = { colormap: settings.colormap as Colormap, dbRange };
  const making = { settings, registry, format: { needsOutlines: true } };
  const open = tileReaders(settings, registry);
  const drawn: { imageId: number; run: Run; boxes: TileRecord["boxes"]; png: Uint8Array }[] = [];
  let spare;
  for (const { run, imageId, start } of chooseSamples(plannedTiles(plan), classes)) {
    abortSignal?.throwIfAborted();
    try {
      const reader = await open(sources[run.recording]!, run);
      const content = await readTile(reader, run, start, making, spare);
      spare = content.map.data;
      const { boxes } = boxesOfTile(content, making);
      const png = mapToPng(thumbnailOf(content.map, tiling), colors);
      drawn.push({ imageId, run, boxes, png });
    } catch (error) {
      // The tile's own job reports it.
      if (!(error instanceof TfmError)) throw error;
    }
  }
  return (tiles) =>
    drawn.flatMap(({ imageId, run, boxes, png }) => {
      const tile = tiles.find((each) => each.imageId === imageId);
      if (!tile) return [];
      const unknown = unknownBoxes(tile, tiling, run.unknown);
      return { tile: { ...tile, boxes }, unknown, pngBase64: Buffer.from(png).toString("base64") };
    });
}
