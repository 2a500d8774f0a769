import { boxToLimits, type Interval } from "@tfm/dsp";
import { valueAt } from "@tfm/dsp/internal";
import type { Point, Region } from "@tfm/labels";
import { joinRings, shaped } from "@tfm/labels/internal";
import type { Tiling } from "@tfm/project";
import { baseNameOf, tileGrid } from "@tfm/project/internal";
import type { DatasetRecording } from "../description.js";
import type { Prediction } from "./prediction.js";

export type PredictedRecording = Pick<DatasetRecording, "name" | "duration" | "sampleRate">;

/** An outline's corners get this many more decimals, so that it holds its pixels whole when it is drawn again. */
const FINER = 4;

const within = (value: number, [low, high]: Interval, decimals: number) =>
  Math.min(Math.max(Number(value.toFixed(decimals + FINER)), low), high);

/** Gives a prediction in seconds and Hz, cut to its recording; undefined if nothing is left. */
export function regionMaker(tiling: Tiling, isMixed = false) {
  const grid = tileGrid(tiling, 0);
  // A thousandth of a pixel is finer than any model, and keeps the numbers short.
  const decimalsFor = (pixel: number) =>
    Math.min(Math.max(3 - Math.floor(Math.log10(pixel)), 0), 15);
  const timeDecimals = decimalsFor(tiling.duration / tiling.shape[1]);
  const bandDecimals = decimalsFor(tiling.frequencyEdges[1]! - tiling.frequencyEdges[0]!);

  function cut(interval: Interval, [low, high]: Interval, decimals: number): Interval {
    const [from, to] = interval.map((limit) => Number(limit.toFixed(decimals)));
    return [Math.max(from!, low), Math.min(to!, high)];
  }

  return (
    prediction: Prediction,
    { name, duration, sampleRate }: PredictedRecording,
  ): Region | undefined => {
    const { tile, rows, value, score } = prediction;
    const centre = tile.centerFrequency ?? 0;
    const [low, high] = boxToLimits(grid, { rows, columns: [0, 1] }).frequency;
    const band: Interval = [
      centre - (tiling.complex ? sampleRate / 2 : 0),
      centre + sampleRate / 2,
    ];
    const time = cut(prediction.time, [0, duration], timeDecimals);
    const frequency = cut([centre + low, centre + high], band, bandDecimals);
    if (time[1] <= time[0] || frequency[1] <= frequency[0]) return undefined;
    const channel = isMixed ? undefined : tile.channel;
    const polygon =
      prediction.outline &&
      joinRings(prediction.outline).map(([seconds, row]): Point => [
        within(seconds, [0, duration], timeDecimals),
        within(centre + valueAt(grid.frequencyEdges, row), band, bandDecimals),
      ]);
    const limits = polygon
      ? shaped({ polygon })
      : // In radio, the whole band is that of one tuning.
        { time, frequency: prediction.isWholeBand && centre === 0 ? null : frequency };
    const region = { ...limits, value, channel, recording: baseNameOf(name) };
    // Also as a column, for a plugin's writer that holds only those.
    return score === undefined ? region : { ...region, score, extra: { Score: score } };
  };
}
