import { TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { automaticDbRange } from "@tfm/render/internal";
import type { Tiler } from "./tiles.js";

const EXCERPTS = 12;
const EXCERPT_COLUMNS = 40;
const EXCERPT_PIXELS = 8192;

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
  const read = await Promise.all(
    Array.from(starts, (start) =>
      tiler.readColumns(start, start + width).catch((error: unknown) => {
        // A stretch that cannot be read is named when it is looked at.
        if (error instanceof TfmError) return [];
        throw error;
      }),
    ),
  );
  const maps = read.flat();
  const shape = [frequencyEdges.length - 1, maps.length * width] as const;
  const levels = new Float32Array(shape[0] * shape[1]);
  for (const [i, { data }] of maps.entries())
    for (let row = 0; row < shape[0]; row++)
      levels.set(data.subarray(row * width, (row + 1) * width), row * shape[1] + i * width);
  return automaticDbRange(levels, {
    shape,
    orientation: { freqLocation: "yaxis", firstRow: "lowest" },
  });
}
