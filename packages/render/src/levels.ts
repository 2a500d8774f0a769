import { quote, TfmError } from "@tfm/core";
import type { FloatArray, TFMap } from "@tfm/dsp";
import { LEVELS } from "./colormap.js";

/** The levels, in dB, that get a colour map's first and last colours. */
export type DbRange = readonly [low: number, high: number];

export const FLOOR_DB = -200;
const DB_PER_NEPER = 10 / Math.LN10;

export const powerToDb = (power: number): number =>
  Math.max(DB_PER_NEPER * Math.log(power), FLOOR_DB);

export const dbToPower = (db: number): number => Math.exp(db / DB_PER_NEPER);

export function checkDbRange(range: unknown): DbRange | undefined {
  if (range === undefined) return undefined;
  if (Array.isArray(range) && range.length === 2 && range.every(Number.isFinite)) {
    const [low, high] = range as [number, number];
    if (low < high) return [low, high];
  }
  const message = `dbRange is ${quote(range)}, but must be [low, high] in dB with low below high, such as [-100, -20].`;
  throw new TfmError("invalid-option", message);
}

/** Throws unless `map` has a value for each pixel of its grid. */
export function checkMap(map: TFMap): void {
  const { data, grid } = (map as Partial<TFMap> | undefined) ?? {};
  if (!data || !grid || data.length !== grid.shape[0] * grid.shape[1]) {
    const message = "The map has no grid, or its data does not fill it. Pass what getTFMap gives.";
    throw new TfmError("invalid-map", message);
  }
}

/** A map's values in dB, or its levels if they are not power. They are copied only if they are linear power. */
export function decibelsOf({ data, unit }: TFMap): FloatArray {
  if (unit === "dB" || unit === "level") return data;
  const decibels = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) decibels[i] = powerToDb(data[i]!);
  return decibels;
}

/** Each value's place in a palette: `LEVELS` equal steps over the range. NaN gets the first. */
export function levelsOf(
  decibels: FloatArray,
  [low, high]: DbRange,
  levels: Uint8Array = new Uint8Array(decibels.length),
): Uint8Array {
  const perDb = LEVELS / (high - low);
  const last = LEVELS - 1;
  const { length } = decibels;
  for (let i = 0; i < length; i++) {
    const level = (decibels[i]! - low) * perDb;
    const whole = level >= last ? last : level > -0x7fffffff ? level | 0 : 0;
    // Noise dips below the range at random, so a branch would be slower than masking by the sign.
    levels[i] = whole & ~(whole >> 31);
  }
  return levels;
}
