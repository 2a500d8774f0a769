import { count, TfmError } from "@tfm/core";

export const MOST_ROWS = 5_000_000;

const MEBIBYTE = 1 << 20;
const LARGEST_FILE = 256 * MEBIBYTE;

/** Refuses a label file of `size` bytes if it is past the limit. */
export function checkSize(size: number, file: string | undefined): void {
  if (size <= LARGEST_FILE) return;
  const actual = count(Math.ceil(size / MEBIBYTE), "MiB", "MiB");
  const message = `This file has ${actual}, and a label file may have ${LARGEST_FILE / MEBIBYTE}. Split it by recording.`;
  throw new TfmError("label-file-too-large", message, { file });
}
