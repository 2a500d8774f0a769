import { crc32, deflate } from "#deflate";
import { quote, TfmError } from "@tfm/core";

/** Bytes row by row from the top: [rows, columns, 3] of red, green and blue, or one a pixel. */
export interface Pixels {
  readonly data: Uint8Array;
  readonly shape: readonly [number, number, 3] | readonly [number, number];
}

/** How a PNG file's bytes make pixels. They are grey unless `isRgb`, or there is a palette. */
export interface PngLayout {
  readonly shape: Pixels["shape"];
  readonly bitDepth?: 8 | 16;
  readonly isRgb?: boolean;
  /** Three bytes a colour. */
  readonly palette?: Uint8Array;
  /** Whether the palette's first colour is transparent. */
  readonly isZeroClear?: boolean;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPE = { gray: 0, rgb: 2, indexed: 3 };
/** A chunk's length, name and checksum. */
const FRAME_BYTES = 12;

function headerOf({ shape: [rows, columns], bitDepth = 8, isRgb, palette }: PngLayout): Uint8Array {
  const colorType = COLOR_TYPE[palette ? "indexed" : isRgb ? "rgb" : "gray"];
  const bytes = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, bitDepth, colorType, 0, 0, 0);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, columns);
  view.setUint32(4, rows);
  return bytes;
}

/** PNG's number for storing a row as its difference from the row above. */
export const UP_FILTER = 2;

/** Rows as PNG stores them, with `UP_FILTER`. With `isFlipped`, the top row is the last in `data`. */
export function differencedRows(data: Uint8Array, rows: number, isFlipped = false): Uint8Array {
  const length = data.length / rows;
  const [top, step] = isFlipped ? [data.length - length, -length] : [0, length];
  const lines = new Uint8Array(data.length + rows);
  lines.set(data.subarray(top, top + length), 1);
  for (let row = 1, to = length + 1; row < rows; row++) {
    lines[to++] = UP_FILTER;
    for (let i = top + row * step, end = i + length; i < end; i++) {
      lines[to++] = data[i]! - data[i - step]!;
    }
  }
  return lines;
}

/** A PNG file around the zlib stream of its filtered rows. */
export function pngFile(layout: PngLayout, stream: Uint8Array): Uint8Array<ArrayBuffer> {
  const chunks: [name: string, content: Uint8Array][] = [["IHDR", headerOf(layout)]];
  if (layout.palette) chunks.push(["PLTE", layout.palette]);
  if (layout.isZeroClear) chunks.push(["tRNS", Uint8Array.of(0)]);
  chunks.push(["IDAT", stream], ["IEND", new Uint8Array()]);

  let offset = SIGNATURE.length;
  const size = chunks.reduce((sum, [, content]) => sum + FRAME_BYTES + content.length, offset);
  const file = new Uint8Array(size);
  const view = new DataView(file.buffer);
  file.set(SIGNATURE);
  for (const [name, content] of chunks) {
    const end = offset + 8 + content.length;
    view.setUint32(offset, content.length);
    for (let i = 0; i < 4; i++) file[offset + 4 + i] = name.charCodeAt(i);
    file.set(content, offset + 8);
    view.setUint32(end, crc32(file.subarray(offset + 4, end)));
    offset = end + 4;
  }
  return file;
}

/** An image as an 8-bit PNG file: RGB, or grey if it has one byte a pixel. */
export function encodePng(image: Pixels): Uint8Array<ArrayBuffer> {
  const { data, shape } = image;
  const channels: number = shape[2] ?? 1;
  const fits =
    data instanceof Uint8Array &&
    shape.every((size) => Number.isInteger(size) && size > 0) &&
    (channels === 1 || channels === 3) &&
    data.length === shape[0] * shape[1] * channels;
  if (!fits) {
    throw new TfmError(
      "invalid-image",
      `The image has ${data.length} values and shape ${quote(shape)}. Pass a Uint8Array that fills [rows, columns, 3] or [rows, columns].`,
    );
  }
  const lines = differencedRows(data, shape[0]);
  return pngFile({ shape, isRgb: channels === 3 }, deflate(lines, true));
}

/** A PNG file whose pixels are indices into `palette`, three bytes a colour. */
export function encodeIndexedPng(
  { data, shape }: Pixels,
  palette: Uint8Array,
  { isZeroClear = false } = {},
): Uint8Array {
  const lines = differencedRows(data, shape[0]);
  return pngFile({ shape, palette, isZeroClear }, deflate(lines, false));
}
