import { count, TfmError } from "@tfm/core";

/** How much of a file is looked at to tell its format, in bytes or characters. */
export const HEAD_LENGTH = 1 << 16;
/** How far down a header or first label may stand, in rows that are not empty. */
export const MOST_TITLE_ROWS = 50;
export const MOST_ROWS = 5_000_000;
export const MOST_CELLS_IN_ROW = 100_000;
export const DEEPEST_JSON = 64;

const MEBIBYTE = 1 << 20;
const LARGEST_FILE = 256 * MEBIBYTE;

/** Refuses a label file of `size` bytes if it is past the limit. */
export function checkSize(size: number, file: string | undefined): void {
  if (size <= LARGEST_FILE) return;
  const actual = count(Math.ceil(size / MEBIBYTE), "MiB", "MiB");
  const message = `This file has ${actual}, and a label file may have ${LARGEST_FILE / MEBIBYTE}. Split it by recording.`;
  throw new TfmError("label-file-too-large", message, { file });
}
