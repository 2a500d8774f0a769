import {
  type Grid,
  type Interval,
  type Orientation,
  orientGrid,
  type Shape,
  type SignalInfo,
} from "@tfm/dsp";

export type RatedSignal = SignalInfo & { readonly sampleRate: number };

/** The grid that all tiles share. Tile k starts at `origin + k * stride` seconds into its capture. */
export interface Tiling {
  /** The rate, in Hz, at which the spectrogram's options count samples. */
  readonly sampleRate: number;
  readonly complex: boolean;
  /** Whether tiles are whole columns of a recording at that rate. If not, maps are resampled. */
  readonly isNative: boolean;
  /** In seconds, as are `duration` and `stride`. */
  readonly origin: number;
  readonly duration: number;
  readonly stride: number;
  /** [frequency, time]. Columns are evenly spaced. */
  readonly shape: Shape;
  /** Ascending, in Hz. For radio they are in baseband. */
  readonly frequencyEdges: readonly number[];
  readonly frequencyScale: "linear" | "warped";
}

/** The outer edges of a grid's or a tiling's rows. */
export const bandOf = ({ frequencyEdges }: Grid | Tiling): Interval => [
  frequencyEdges[0]!,
  frequencyEdges.at(-1)!,
];

/** Tiles are in baseband. These are the same ones on the axis of a map with this centre, in Hz. */
export const tilingAround = (tiling: Tiling, centre = 0): Tiling => ({
  ...tiling,
  frequencyEdges: tiling.frequencyEdges.map((edge) => edge + centre),
});

/** The grid of the tile that starts at `start` seconds, in a recording that ends at `end`. */
export function tileGrid(
  tiling: Tiling,
  start: number,
  orientation: Partial<Orientation> = {},
  end = Infinity,
): Grid {
  const columns = tiling.shape[1];
  const grid = {
    orientation: { freqLocation: "yaxis", firstRow: "lowest" },
    timeEdges: new Float64Array(columns + 1).map(
      (_, column) => start + (column * tiling.duration) / columns,
    ),
    frequencyEdges: Float64Array.from(tiling.frequencyEdges),
    timeUnit: "s",
    frequencyUnit: "Hz",
    frequencyScale: tiling.frequencyScale,
    duration: end,
  } as const;
  return orientGrid(grid, orientation);
}

/** How many tiles cover `length` samples of a recording at `sampleRate`. The last is padded. */
export function tileCount(
  { isNative, origin, duration, stride, ...tiling }: Tiling,
  { length, sampleRate }: RatedSignal,
): number {
  // A recording's own columns stop as far before its end as they begin after its start.
  const end = length / sampleRate - (isNative && sampleRate === tiling.sampleRate ? origin : 0);
  return Math.max(1, Math.ceil((end - origin - duration) / stride - 1e-9) + 1);
}
