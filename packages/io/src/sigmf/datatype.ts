import type { FrameLayout } from "../interleaved.js";
import { ENCODINGS } from "../sample-encoding.js";

const NUMBER_TYPES = new Map([
  ["f32", ENCODINGS.float32],
  ["f64", ENCODINGS.float64],
  ["i8", ENCODINGS.int8],
  ["i16", ENCODINGS.int16],
  ["i32", ENCODINGS.int32],
  ["u8", ENCODINGS.uint8],
  ["u16", ENCODINGS.uint16],
  ["u32", ENCODINGS.uint32],
]);

export const DATATYPE_FORM = `r or c, then one of ${[...NUMBER_TYPES.keys()].join(", ")}, then _le or _be (optional for 8 bits), such as "cf32_le"`;

/** What a SigMF datatype such as "ci16_le" means, or undefined if it is not one. */
export function parseDatatype(datatype: string): Omit<FrameLayout, "channels"> | undefined {
  const match = /^([rc])([fiu]\d+)(_le|_be)?$/.exec(datatype.trim().toLowerCase());
  const [, kind, numberType = "", order] = match ?? [];
  const encoding = NUMBER_TYPES.get(numberType);
  if (!encoding || (encoding.bytes > 1 && !order)) return undefined;
  return { encoding, complex: kind === "c", bigEndian: order === "_be" };
}
