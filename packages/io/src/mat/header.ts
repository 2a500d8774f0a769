import { type ByteSource, TfmError } from "@tfm/core";
import { invalidMat } from "./variable.js";

export const HEADER_BYTES = 128;

export interface MatHeader {
  /** Version 7 is version 5 with compression. */
  readonly version: "5" | "7.3";
  readonly bigEndian: boolean;
}

/** The header ends in two 16-bit numbers: a version, and the letters "MI". */
export function parseMatHeader(head: Uint8Array): MatHeader | undefined {
  const tail = String.fromCharCode(...head.subarray(HEADER_BYTES - 4, HEADER_BYTES));
  if (tail === "\0\x01IM" || tail === "\0\x02IM") {
    return { version: tail[1] === "\x01" ? "5" : "7.3", bigEndian: false };
  }
  if (tail === "\x01\0MI" || tail === "\x02\0MI") {
    return { version: tail[0] === "\x01" ? "5" : "7.3", bigEndian: true };
  }
  return undefined;
}

export async function readMatHeader(source: ByteSource): Promise<MatHeader> {
  const file = source.name;
  const head = await source.read(0, HEADER_BYTES);
  const header = parseMatHeader(head);
  if (header) return header;
  // Version 4 has no signature, but starts with a 32-bit type code below 5000.
  const isVersion4 = head.length > 20 && (head[0]! + head[1]! === 0 || head[2]! + head[3]! === 0);
  const isOctave = /^(?:# |Octave-1-|.HDF)/.test(String.fromCharCode(...head.subarray(0, 9)));
  if (!isVersion4 && !isOctave) throw invalidMat(file, "it does not start like one");
  const kind = isVersion4 ? "a MAT file of version 4" : "one of Octave's own formats";
  const message = `This looks like ${kind}, which is not read. Load it, and save it with -v7.`;
  throw new TfmError("unsupported-mat-version", message, { file });
}
