import { type Problem, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Point } from "@tfm/labels";
import { extentOfPoints, signedArea } from "@tfm/labels/internal";
import type { DatasetDescription, ManifestEntry } from "../description.js";
import type { Outline } from "./outlines.js";

/** An export, with its tiles by id and by COCO's number. */
export interface TileIndex {
  readonly dataset: DatasetDescription;
  readonly byId: ReadonlyMap<string, ManifestEntry>;
  readonly byNumber: ReadonlyMap<number, ManifestEntry>;
}

/** As much of a tile as places what is found in it. */
export type SeenTile = Pick<
  ManifestEntry,
  "recording" | "channel" | "centerFrequency" | "time" | "split"
>;

/** Something found, in one tile or, once joined, from that tile on. */
export interface Prediction {
  readonly tile: SeenTile;
  readonly value: string;
  /** In seconds from the recording's start. */
  readonly time: Interval;
  /** In the tile's pixels, from the lowest frequency. */
  readonly rows: Interval;
  readonly score?: number;
  readonly outline?: Outline;
  /** Set if it says nothing of frequency, as a classifier does. */
  readonly isWholeBand?: true;
  /** Set if its line repeats an earlier one, which it then joins. */
  readonly isRepeat?: true;
}

/** A prediction, with the number of pieces that it was joined from. */
export interface Joined extends Prediction {
  readonly pieces: number;
  /** In pixels, for a region of a mask. */
  readonly size?: number;
}

/** The sound rows of a file, and a problem for each other one. */
export interface ReadBoxes {
  readonly boxes: Prediction[];
  readonly faults: Problem[];
}

/** Reads each row. One that throws a TfmError is a fault, at its line. */
export function readRows<Row>(
  file: string,
  rows: Iterable<readonly [row: Row, line: number | undefined]>,
  read: (row: Row) => Prediction,
): ReadBoxes {
  const result: ReadBoxes = { boxes: [], faults: [] };
  for (const [row, line] of rows) {
    try {
      result.boxes.push(read(row));
    } catch (error) {
      if (!(error instanceof TfmError)) throw error;
      result.faults.push({
        severity: "error",
        code: error.code,
        message: error.detail,
        file,
        line,
      });
    }
  }
  return result;
}

/** A box in shares of a tile's image, from its top left, cut to the tile. */
export function placeBox(
  { tiling }: DatasetDescription,
  tile: SeenTile,
  [left, top, right, bottom]: readonly [number, number, number, number],
): Pick<Prediction, "tile" | "time" | "rows"> {
  if (right < left || bottom < top)
    throw new TfmError(
      "invalid-prediction",
      "The width or height is negative. Correct it, or delete the box.",
    );
  const cut = (share: number) => Math.min(Math.max(share, 0), 1);
  const timeAt = (share: number) => tile.time[0] + cut(share) * tiling.duration;
  const rowAt = (share: number) => (1 - cut(share)) * tiling.shape[0];
  return { tile, time: [timeAt(left), timeAt(right)], rows: [rowAt(bottom), rowAt(top)] };
}

/** x1, y1, x2, y2, … in pairs. */
export const pointsIn = (numbers: readonly number[]): Point[] =>
  Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i]!, numbers[2 * i + 1]!]);

/** As `placeBox`, for rings of [x, y]. Those with no area count only for the bounds. */
export function placeRings(
  dataset: DatasetDescription,
  tile: SeenTile,
  rings: readonly (readonly Point[])[],
): Pick<Prediction, "tile" | "time" | "rows" | "outline"> {
  const [left, right] = extentOfPoints(rings.flat(), 0);
  const [top, bottom] = extentOfPoints(rings.flat(), 1);
  const placed = ([x, y]: Point): Point => {
    const { time, rows } = placeBox(dataset, tile, [x, y, x, y]);
    return [time[0], rows[0]];
  };
  const outline = rings
    .map((ring) => ring.map(placed))
    .filter((ring) => ring.length > 2 && signedArea(ring) !== 0);
  return {
    ...placeBox(dataset, tile, [left, top, right, bottom]),
    ...(outline.length > 0 && { outline }),
  };
}

/** The class that a model numbers `index`, where its numbers start at `first`. */
export function classAt(
  { classes }: Pick<DatasetDescription, "classes">,
  index: number,
  first: number,
): string {
  const name = classes[index - first];
  if (name !== undefined) return name;
  const message = `There is no class ${index}: the dataset's are ${first} to ${first + classes.length - 1}. Name the dataset that the model was trained on, or one made --like it.`;
  throw new TfmError("unknown-class", message);
}

/** Equal for predictions that may be pieces of one thing. */
export const trackOf = ({ tile, value }: Pick<Prediction, "tile" | "value">): string =>
  JSON.stringify([tile.recording, tile.channel, tile.centerFrequency, value]);

/** The least interval that holds them all. */
export const hullOf = (intervals: readonly Interval[]): Interval =>
  intervals.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
