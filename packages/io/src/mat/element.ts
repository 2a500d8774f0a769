// The building blocks of version 5, after "MAT-File Format" (MathWorks), chapter 1.
import { NUMBER_TYPES } from "../number-types.js";
import { type SampleEncoding, unpackValues } from "../sample-encoding.js";
import type { Span } from "./inflate.js";
import { invalidMat, shapeFault, type Skipped } from "./variable.js";

export const TAG_BYTES = 8;
export const MI_MATRIX = 14;
export const MI_COMPRESSED = 15;

/** What all elements of one file share. */
export interface MatFile {
  readonly file: string;
  readonly bigEndian: boolean;
}

/** A data element. Its span is that of its content, counted like the position of its tag. */
export interface Element extends Span {
  readonly type: number;
  /** Where the following element starts. */
  readonly next: number;
}

/** What precedes the values of a numeric matrix. */
export interface MatrixHeader {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly complex: boolean;
  /** That of its class. MATLAB stores values in a narrower type where they fit. */
  readonly precision: SampleEncoding["precision"];
  readonly real: Element;
}

const { int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64 } = NUMBER_TYPES;

// prettier-ignore
const STORAGE_TYPES: Partial<Record<number, SampleEncoding>> = {
  1: int8, 2: uint8, 3: int16, 4: uint16, 5: int32, 6: uint32, 7: float32, 9: float64,
  12: int64, 13: uint64,
};
// prettier-ignore
const CLASSES: Partial<Record<number, SampleEncoding | string>> = {
  1: "a cell array", 2: "a struct", 3: "an object", 4: "text", 5: "sparse",
  6: float64, 7: float32, 8: int8, 9: uint8, 10: int16, 11: uint16, 12: int32, 13: uint32,
  14: int64, 15: uint64, 16: "a function handle",
};
/** Tables, strings and other newer objects. They have no dimensions before their name. */
const OPAQUE_CLASS = 17;
const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;

/** The element whose tag is at the start of `tag`, and at `position` in its source. */
export function parseTag(tag: Uint8Array, position: number, { file, bigEndian }: MatFile): Element {
  if (tag.length < TAG_BYTES) throw invalidMat(file, "a variable ends too soon");
  const view = new DataView(tag.buffer, tag.byteOffset);
  const type = view.getUint32(0, !bigEndian);
  const start = position + TAG_BYTES;
  // Up to 4 bytes may sit in the tag itself, with their count in the type's upper half.
  const smallSize = type >>> 16;
  if (smallSize > 4) throw invalidMat(file, "a variable is damaged");
  if (smallSize > 0) {
    return { type: type & 0xffff, start: start - 4, end: start - 4 + smallSize, next: start };
  }
  const size = view.getUint32(4, !bigEndian);
  const padded = type === MI_COMPRESSED ? size : Math.ceil(size / 8) * 8;
  return { type, start, end: start + size, next: start + padded };
}

/** The type of an element that must hold `values` numbers and end by `limit`. */
export function storageOf(element: Element, values: number, limit: number, file: string) {
  const encoding = STORAGE_TYPES[element.type];
  const { start, end } = element;
  if (encoding && end - start === values * encoding.bytes && end <= limit) return encoding;
  throw invalidMat(file, "a variable's values do not match its size");
}

/** Reads the start of a matrix element, from its own tag on. */
export function parseMatrixHeader(head: Uint8Array, mat: MatFile): MatrixHeader | Skipped {
  let position = TAG_BYTES;
  const nextField = (width: number) => {
    const { start, end, next } = parseTag(head.subarray(position), position, mat);
    if (end > head.length || (end - start) % width !== 0) {
      throw invalidMat(mat.file, "a variable's header is damaged");
    }
    position = next;
    return head.subarray(start, end);
  };
  const nextWords = () => Array.from(unpackValues(nextField(4), uint32, mat.bigEndian));
  const nextText = () => new TextDecoder().decode(nextField(1));

  const [flags = 0] = nextWords();
  if ((flags & 0xff) === OPAQUE_CLASS) return { name: nextText(), kind: "an object" };
  const dimensions = nextWords();
  const name = nextText();
  const type = CLASSES[flags & 0xff] ?? "of an unknown class";
  if (typeof type === "string") return { name, kind: type };
  const kind = flags & LOGICAL_FLAG ? "logical" : shapeFault(dimensions);
  if (kind !== undefined) return { name, kind };
  const [rows = 1, columns = 1] = dimensions;
  const real = parseTag(head.subarray(position), position, mat);
  const complex = (flags & COMPLEX_FLAG) !== 0;
  return { name, rows, columns, complex, precision: type.precision, real };
}
