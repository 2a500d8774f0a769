import { TfmError } from "@tfm/core";
import { type Interval, orientGrid, orientMap, type TFMap } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { type Colormap, mapToImage } from "@tfm/render";
import type { Tiler } from "./tiles.js";

const EXCERPTS = 12;
const EXCERPT_COLUMNS = 40;
const EXCERPT_PIXELS = 8192;

function mapOf(data: Float32Array, freqLocation: "xaxis" | "yaxis", frequencies = 1): TFMap {
  const grid = orientGrid({
    orientation: { freqLocation, firstRow: "lowest" },
    timeEdges: new Float64Array(data.length / frequencies + 1),
    frequencyEdges: new Float64Array(frequencies + 1),
    timeUnit: "s",
    frequencyUnit: "Hz",
    frequencyScale: "linear",
    duration: 0,
  });
  return { data, shape: grid.shape, grid, unit: "dB" };
}

/** The range that a figure would choose, from excerpts of the recording and of its regions. */
export async function suggestDbRange(tiler: Tiler, regions: readonly Region[]): Promise<Interval> {
  const { columns, origin, step, frequencyEdges, levelRange } = tiler.picture;
  if (levelRange) return levelRange;
  const shares = Array.from({ length: EXCERPTS }, (_, i) => (i + 0.5) / EXCERPTS);
  const middles = shares
    .flatMap((share) => regions[Math.floor(share * regions.length)] ?? [])
    .map(({ time }) => ((time[0] + time[1]) / 2 - origin) / step);
  const width = Math.min(
    EXCERPT_COLUMNS,
    columns,
    Math.ceil(EXCERPT_PIXELS / frequencyEdges.length),
  );
  const starts = new Set(
    [...shares.map((share) => share * columns), ...middles].map((middle) =>
      Math.min(Math.max(Math.round(middle - width / 2), 0), columns - width),
    ),
  );
  const rows = frequencyEdges.length - 1;
  const levels = new Float32Array(starts.size * width * rows);
  let filled = 0;
  for (const start of starts) {
    const map = await tiler.readColumns(start, start + width).catch((error: unknown) => {
      // A stretch that cannot be read is named when it is looked at.
      if (!(error instanceof TfmError)) throw error;
    });
    if (map) levels.set(orientMap(map, { freqLocation: "xaxis" }).data, width * rows * filled++);
  }
  return mapToImage(mapOf(levels.subarray(0, width * rows * filled), "xaxis", rows)).dbRange;
}

/** The colours of the 256 levels, as images and figures have them. */
export function paletteOf(colormap: string): Uint8Array {
  const ramp = mapOf(
    Float32Array.from({ length: 256 }, (_, level) => level + 0.5),
    "yaxis",
  );
  return mapToImage(ramp, { colormap: colormap as Colormap, dbRange: [0, 256] }).data;
}
