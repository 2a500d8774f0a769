import type { Limits } from "@tfm/dsp";
import { fieldChecks } from "../../fields/field-checks.js";
import type { Point, RegionShape } from "../../region.js";
import { boundsOf, shaped, signedArea } from "../../shapes/geometry.js";
import { joinRings } from "../../shapes/join-rings.js";

const check = fieldChecks("invalid-aoef");

/** The geometries that are made of [time, frequency] pairs, and how deep those lie in lists. */
const DEPTHS = new Map([
  ["Point", 0],
  ["LineString", 1],
  ["Polygon", 2],
  ["MultiPoint", 1],
  ["MultiLineString", 2],
  ["MultiPolygon", 3],
]);

/** A geometry, or the rectangle around it. */
export interface Geometry extends Limits {
  readonly shape?: RegionShape;
  /** False if this is only the rectangle. */
  readonly isExact: boolean;
}

/** Whether lists nest just `depth` deep around pairs of numbers. */
const hasDepth = (item: unknown, depth: number): boolean =>
  Array.isArray(item) &&
  (depth === 0
    ? item.length === 2 && item.every((number) => typeof number === "number")
    : item.length > 0 && item.every((each) => hasDepth(each, depth - 1)));

/** Each polygon is its outer ring, and then its holes. Those turn the other way, so that areas add up. */
function polygonOf(polygons: readonly (readonly Point[][])[]): RegionShape | undefined {
  const rings = polygons.flatMap((own) =>
    own.map((ring, i) => {
      const open = String(ring[0]) === String(ring.at(-1)) ? ring.slice(0, -1) : ring;
      const isHole = i > 0;
      const isAlone = polygons.length === 1 && own.length === 1;
      const turns = !isAlone && open.length > 0 && signedArea(open) < 0 !== isHole;
      return turns ? open.toReversed() : open;
    }),
  );
  return rings.every(({ length }) => length >= 3) ? { polygon: joinRings(rings) } : undefined;
}

/** Undefined for points, and for several lines. */
function shapeOf(type: string, coordinates: unknown): RegionShape | undefined {
  if (!hasDepth(coordinates, DEPTHS.get(type)!)) return undefined;
  if (type === "LineString") return { contour: coordinates as Point[] };
  if (type === "Polygon") return polygonOf([coordinates as Point[][]]);
  if (type === "MultiPolygon") return polygonOf(coordinates as Point[][][]);
  const [line, ...others] = coordinates as Point[][];
  return type === "MultiLineString" && others.length === 0 ? { contour: line! } : undefined;
}

/** In seconds from the start of the recording, not of the clip, and in Hz. */
export function readGeometry(geometry: unknown): Geometry {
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
  }
  if (typeof type !== "string" || !DEPTHS.has(type)) {
    const known = `TimeStamp, TimeInterval, BoundingBox, ${[...DEPTHS.keys()].join(", ")}`;
    throw check.invalid("The geometry's type", type, `one of ${known}`);
  }
  expect(numbers.length > 0 && numbers.length % 2 === 0, "pairs of a time and a frequency");
  const shape = shapeOf(type, coordinates);
  if (shape) return { ...shaped(shape), isExact: true };
  const points = numbers.flatMap((time, i): Point[] => (i % 2 ? [] : [[time, numbers[i + 1]!]]));
  return { ...boundsOf({ contour: points }), isExact: points.length === 1 };
}
