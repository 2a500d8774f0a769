// What a model is shown of a tile: the very numbers that the set's files give in training.
import type { DatasetDescription } from "@tfm/dataset";
import type { Shape, Signal, TFMap } from "@tfm/dsp";
import { type Colormap, mapToImage } from "@tfm/render";

/** Where the tile lies in the model's input, in the input's pixels. */
export interface Frame {
  readonly shape: Shape;
  readonly top: number;
  readonly left: number;
  readonly inner: Shape;
}

/** How a tile's picture is laid out for the model. */
export interface PictureLayout {
  readonly channels: number;
  readonly areChannelsLast: boolean;
  readonly frame: Frame;
}

/** Ultralytics' grey. */
const FILLER = 114 / 255;

export const plainFrame = (shape: Shape): Frame => ({ shape, top: 0, left: 0, inner: shape });

/** As Ultralytics does it: scaled by `ratio`, and centred. */
export function letterbox([rows, columns]: Shape, shape: Shape, ratio: number): Frame {
  const inner = [Math.round(rows * ratio), Math.round(columns * ratio)] as const;
  return { shape, inner, top: (shape[0] - inner[0]) >> 1, left: (shape[1] - inner[1]) >> 1 };
}

/** Bilinear, at a place counted in pixels from the first one's middle, and held within the plane. */
export function sampleAt(
  plane: ArrayLike<number>,
  [rows, columns]: Shape,
  y: number,
  x: number,
): number {
  const [row, column] = [Math.min(Math.max(y, 0), rows - 1), Math.min(Math.max(x, 0), columns - 1)];
  const at = Math.floor(row) * columns + Math.floor(column);
  const [down, right] = [row % 1, column % 1];
  const along = (i: number) => plane[i]! + (right > 0 ? right * (plane[i + 1]! - plane[i]!) : 0);
  return along(at) + (down > 0 ? down * (along(at + columns) - along(at)) : 0);
}

function framed(
  plane: Float32Array,
  from: Shape,
  { shape, top, left, inner }: Frame,
): Float32Array {
  if (shape[0] === from[0] && shape[1] === from[1]) return plane;
  const pixels = new Float32Array(shape[0] * shape[1]).fill(FILLER);
  const isScaled = inner[0] !== from[0] || inner[1] !== from[1];
  for (let row = 0; row < inner[0]; row++) {
    const start = (top + row) * shape[1] + left;
    if (!isScaled) pixels.set(plane.subarray(row * from[1], (row + 1) * from[1]), start);
    const y = ((row + 0.5) * from[0]) / inner[0] - 0.5;
    for (let column = 0; isScaled && column < inner[1]; column++)
      pixels[start + column] = sampleAt(
        plane,
        from,
        y,
        ((column + 0.5) * from[1]) / inner[1] - 0.5,
      );
  }
  return pixels;
}

/** From 0 to 1, with the rows in the order of the set's files. */
function planesOf(map: TFMap, channels: number, set: DatasetDescription): Float32Array[] {
  const { length } = map.data;
  const planes: Float32Array[] = Array.from({ length: channels }, () => new Float32Array(length));
  if (set.orientation.firstRow === "lowest") {
    const [low, high] = set.powerRange ?? set.dbRange;
    const [levels] = planes as [Float32Array];
    for (let i = 0; i < length; i++)
      levels[i] = Math.min(Math.max((map.data[i]! - low) / (high - low), 0), 1);
    return planes.fill(levels);
  }
  // One channel of a palette image is its index.
  const colormap = (
    channels === 1 && !set.colormap.startsWith("gray") ? "gray" : set.colormap
  ) as Colormap;
  const { data } = mapToImage(map, { colormap, dbRange: set.dbRange });
  planes.forEach((plane, channel) => {
    for (let i = 0; i < length; i++) plane[i] = data[3 * i + channel]! / 255;
  });
  return planes;
}

function stacked(planes: readonly ArrayLike<number>[], areChannelsLast = false): Float32Array {
  const { length } = planes[0]!;
  const data = new Float32Array(planes.length * length);
  planes.forEach((plane, channel) => {
    if (!areChannelsLast) data.set(plane, channel * length);
    else for (let i = 0; i < length; i++) data[i * planes.length + channel] = plane[i]!;
  });
  return data;
}

export function pictureInput(
  map: TFMap,
  layout: PictureLayout,
  set: DatasetDescription,
): Float32Array {
  const planes = planesOf(map, layout.channels, set).map((plane) =>
    framed(plane, map.shape, layout.frame),
  );
  return stacked(planes, layout.areChannelsLast);
}

/** I and then Q, for radio. */
export const samplesInput = ({ real, imag }: Signal): Float32Array =>
  stacked(imag ? [real, imag] : [real]);
