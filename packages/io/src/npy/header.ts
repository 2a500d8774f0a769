import { type ByteSource, count, quote, TfmError } from "@tfm/core";
import type { FrameLayout } from "../interleaved.js";
import { numberType } from "../number-types.js";

export interface NpyHeader extends Omit<FrameLayout, "channels"> {
  readonly shape: readonly number[];
  /** Whether the first index changes fastest. */
  readonly fortranOrder: boolean;
  /** Of the first value, in bytes. */
  readonly offset: number;
}

const MAGIC = "\x93NUMPY";
const LONGEST_HEADER = 1 << 16;
const KINDS = { b: "uint", u: "uint", i: "int", f: "float", c: "float" } as const;

// The header is a Python dictionary. It is matched, never evaluated.
const DESCR = /["']descr["']\s*:\s*(?:["']([^"']*)["']|\[)/;
const ORDER = /["']fortran_order["']\s*:\s*(True|False)/;
const SHAPE = /["']shape["']\s*:\s*\(([\d\s,L]*)\)/;

export function isNpy(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, MAGIC.length)) === MAGIC;
}

export function invalidNpy(file: string, cause: string): TfmError {
  const message = `This is not a valid NPY file: ${cause}. Save it again with numpy.save.`;
  return new TfmError("invalid-npy", message, { file });
}

/** `descr` is undefined for a structured array. */
function parseDtype(descr: string | undefined, file: string): Omit<FrameLayout, "channels"> {
  const [, order, kind, size] = /^([<>|=]?)([buifc])(\d+)$/.exec(descr ?? "") ?? [];
  const complex = kind === "c";
  const encoding =
    kind && numberType(KINDS[kind as keyof typeof KINDS], Number(size) / (complex ? 2 : 1));
  if (encoding) return { encoding, complex, bigEndian: order === ">" };

  let cause = `has the dtype ${quote(descr)}, which is not read. Save it as float64 or complex128`;
  if (descr === undefined) cause = "has named fields. Save the field that holds the signal";
  if (descr?.includes("O")) {
    cause = "holds pickled Python objects, which are never loaded. Save an array of numbers";
  }
  throw new TfmError("unsupported-dtype", `The array ${cause}.`, { file });
}

export async function readNpyHeader(source: ByteSource): Promise<NpyHeader> {
  const file = source.name;
  const lead = await source.read(0, 12);
  if (!isNpy(lead) || lead.length < 12) throw invalidNpy(file, "it does not start like one");
  const version = lead[6]!;
  if (version < 1 || version > 3) throw invalidNpy(file, `its version is ${version}, not 1 to 3`);
  const view = new DataView(lead.buffer, lead.byteOffset);
  const [start, size] =
    version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const offset = start + size;
  if (size > LONGEST_HEADER || offset > source.size) {
    throw invalidNpy(file, `its header claims ${count(size, "byte")}`);
  }

  const text = new TextDecoder().decode(await source.read(start, offset));
  const [descr, order, tuple] = [DESCR, ORDER, SHAPE].map((field) => field.exec(text));
  if (!descr || !order || !tuple) throw invalidNpy(file, "its header lacks a field");
  const shape = (tuple[1]!.match(/\d+/g) ?? []).map(Number);
  if (!shape.every(Number.isSafeInteger)) throw invalidNpy(file, "its shape is impossibly large");
  return { ...parseDtype(descr[1], file), shape, fortranOrder: order[1] === "True", offset };
}
