import { count, memorySource, quote, TfmError } from "@tfm/core";
import { openSignal } from "@tfm/io";

/** A mask as it was stored. */
export interface StoredMask {
  /** 1 for class indices, and else one for each class. */
  readonly pages: number;
  /** Whether it has an axis of classes. */
  readonly isPaged: boolean;
  readonly rows: number;
  readonly columns: number;
  /** For pages that are known to hold probabilities: 0 for each pixel that is in no class. */
  readonly marks?: Uint8Array;
  readonly at: (page: number, row: number, column: number) => number;
}

const MOST_VALUES = 2 ** 28;
const LONGEST_NPY_HEADER = 4096;

export const invalidMask = (message: string): TfmError => new TfmError("invalid-mask", message);

function checkSize(values: number): void {
  if (values > 0 && values <= MOST_VALUES) return;
  throw invalidMask(
    `A mask has from 1 to ${count(MOST_VALUES, "value")}, and this one has ${values}. Save one tile a file.`,
  );
}

/** Grey levels or palette indices, of any depth. */
export async function decodePngMask(bytes: Uint8Array): Promise<StoredMask> {
  const { decode, hasPngSignature } = await import("fast-png");
  const damaged = invalidMask("This is not a whole PNG file. Save it again.");
  if (bytes.length < 24 || !hasPngSignature(bytes)) throw damaged;
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  checkSize(header.getUint32(16) * header.getUint32(20));
  let png;
  try {
    png = decode(bytes, { checkCrc: true });
  } catch {
    throw damaged;
  }
  const { width, height, depth, channels, data } = png;
  if (channels > 2)
    throw invalidMask(
      "This is a colour image. Save a mask's class indices as grey levels or with a palette.",
    );
  const rowBytes = Math.ceil((width * depth) / 8);
  const at: StoredMask["at"] =
    depth >= 8
      ? (_, row, column) => data[(row * width + column) * channels]!
      : (_, row, column) => {
          const bit = column * depth;
          return (data[row * rowBytes + (bit >> 3)]! >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
        };
  return { pages: 1, isPaged: false, rows: height, columns: width, at };
}

/** [rows, columns] or [classes, rows, columns], of any real type, after any batch axis of 1. */
export async function decodeNpyMask(bytes: Uint8Array): Promise<StoredMask> {
  const header = String.fromCharCode(...bytes.subarray(0, LONGEST_NPY_HEADER));
  const [before, tuple] = /^.NUMPY.*?["']shape["']\s*:\s*\(([\d\s,]*)(?=\))/s.exec(header) ?? [];
  if (before === undefined || tuple === undefined)
    throw invalidMask("This is not an NPY file. Save it with numpy.save.");
  const stored = (tuple.match(/\d+/g) ?? []).map(Number);
  const shape = stored.length === 4 && stored[0] === 1 ? stored.slice(1) : stored;
  if (shape.length !== 2 && shape.length !== 3)
    throw invalidMask(
      `The array's shape is ${quote(stored)}. Save [rows, columns] or [classes, rows, columns].`,
    );
  const [pages, rows, columns] = [1, ...shape].slice(-3) as [number, number, number];
  const length = pages * rows * columns;
  checkSize(length);

  // The reader of recordings knows every type and byte order, so it is shown one long axis.
  const flat = bytes.slice();
  flat.set(
    new TextEncoder().encode(`${length},`.padEnd(tuple.length)),
    before.length - tuple.length,
  );
  const array = await openSignal(memorySource("mask.npy", flat));
  if (array.complex || array.length < length)
    throw invalidMask("The array is complex, or cut short. Save it again.");
  const { real } = await array.read(0, length);
  const at: StoredMask["at"] = /["']fortran_order["']\s*:\s*True/.test(header)
    ? (page, row, column) => real[(column * rows + row) * pages + page]!
    : (page, row, column) => real[(page * rows + row) * columns + column]!;
  return { pages, isPaged: shape.length === 3, rows, columns, at };
}
