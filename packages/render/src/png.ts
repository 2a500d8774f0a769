import { deflate } from "#deflate";
import { quote, TfmError } from "@tfm/core";

/** Bytes row by row from the top: [rows, columns, 3] of red, green and blue, or one a pixel. */
export interface Pixels {
  readonly data: Uint8Array;
  readonly shape: readonly [number, number, 3] | readonly [number, number];
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPE = { gray: 0, rgb: 2, indexed: 3 };

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(name: string, content: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(content.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, content.length);
  for (let i = 0; i < 4; i++) bytes[4 + i] = name.charCodeAt(i);
  bytes.set(content, 8);
  const end = bytes.length - 4;
  let crc = -1;
  for (let i = 4; i < end; i++) crc = CRC_TABLE[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  view.setInt32(end, ~crc);
  return bytes;
}

function header([rows, columns]: Pixels["shape"], colorType: number, depth: number): Uint8Array {
  const bytes = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, 0);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, columns);
  view.setUint32(4, rows);
  return chunk("IHDR", bytes);
}

/** Each row as its difference from the row above, which PNG calls filter 2. */
function differencedRows({ data, shape: [rows] }: Pixels): Uint8Array {
  const stride = data.length / rows;
  const lines = new Uint8Array(data.length + rows);
  lines.set(data.subarray(0, stride), 1);
  for (let row = 1; row < rows; row++) {
    lines[row * (stride + 1)] = 2;
    for (let i = row * stride, end = i + stride; i < end; i++) {
      lines[i + row + 1] = data[i]! - data[i - stride]!;
    }
  }
  return lines;
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function fileOf(
  pixels: Pixels,
  colorType: number,
  tables: readonly Uint8Array[],
  depth = 8,
): Uint8Array {
  const isNoisy = colorType !== COLOR_TYPE.indexed;
  return join([
    SIGNATURE,
    header(pixels.shape, colorType, depth),
    ...tables,
    chunk("IDAT", deflate(differencedRows(pixels), isNoisy)),
    chunk("IEND", new Uint8Array()),
  ]);
}

/** An image as an 8-bit PNG file: RGB, or grey if it has one byte a pixel. */
export function encodePng(image: Pixels): Uint8Array {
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
  return fileOf(image, channels === 3 ? COLOR_TYPE.rgb : COLOR_TYPE.gray, []);
}

/** A PNG file whose pixels are indices into `palette`, three bytes a colour. */
export function encodeIndexedPng(
  indices: Pixels,
  palette: Uint8Array,
  { isZeroClear = false } = {},
): Uint8Array {
  const clear = isZeroClear ? [chunk("tRNS", Uint8Array.of(0))] : [];
  return fileOf(indices, COLOR_TYPE.indexed, [chunk("PLTE", palette), ...clear]);
}

export const encodeGrayPng = (pixels: Pixels, depth: 8 | 16): Uint8Array =>
  fileOf(pixels, COLOR_TYPE.gray, [], depth);
