import type { Interval, Limits } from "@tfm/dsp";
import { fieldChecks } from "../../fields/field-checks.js";

const check = fieldChecks("invalid-aoef");

/** The geometries that are made of [time, frequency] pairs, and are not rectangles. */
const SHAPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** The rectangle around a geometry. */
export interface Bounds extends Limits {
  /** Whether the geometry is this very rectangle. */
  readonly isExact: boolean;
}

function spanOf(pairs: readonly number[], axis: 0 | 1): Interval {
  let [least, most] = [Infinity, -Infinity];
  for (let i = axis; i < pairs.length; i += 2) {
    least = Math.min(least, pairs[i]!);
    most = Math.max(most, pairs[i]!);
  }
  return [least, most];
}

/** In seconds from the start of the recording, not of the clip, and in Hz. */
export function boundsOf(geometry: unknown): Bounds {
  const { type, coordinates } = check.object(geometry, "The geometry");
  const numbers = [coordinates].flat(Infinity).map((item) => check.number(item, "A coordinate"));
  const [a = 0, b = 0, c = 0, d = 0] = numbers;
  const expect = (isRight: boolean, expected: string) => {
    if (!isRight) throw check.invalid('"coordinates"', coordinates, expected);
  };
  switch (type) {
    case "TimeStamp":
      expect(numbers.length === 1, "one time");
      return { time: [a, a], frequency: null, isExact: true };
    case "TimeInterval":
      expect(numbers.length === 2, "[start, end]");
      return { time: [a, b], frequency: null, isExact: true };
    case "BoundingBox":
      expect(numbers.length === 4, "[start, low, end, high]");
      return { time: [a, c], frequency: [b, d], isExact: true };
    default:
      if (!SHAPES.includes(type as string)) {
        const known = `TimeStamp, TimeInterval, BoundingBox, ${SHAPES.join(", ")}`;
        throw check.invalid("The geometry's type", type, `one of ${known}`);
      }
      expect(numbers.length > 0 && numbers.length % 2 === 0, "pairs of a time and a frequency");
      return { time: spanOf(numbers, 0), frequency: spanOf(numbers, 1), isExact: type === "Point" };
  }
}
