import { type ByteSource, count, memorySource, quote, TfmError } from "@tfm/core";
import { joinParts, planarReader } from "../planar.js";
import type { SignalReader } from "../signal-format.js";
import {
  type Element,
  type MatFile,
  type MatrixHeader,
  MI_COMPRESSED,
  MI_MATRIX,
  parseMatrixHeader,
  parseTag,
  storageOf,
  TAG_BYTES,
} from "./element.js";
import { inflate, type Span } from "./inflate.js";
import { checkVariableCount, extentOf, invalidMat, type Variable } from "./variable.js";

export const HEADER_BYTES = 128;
/** Room for flags, 32 dimensions and the longest name that MATLAB allows. */
const HEAD_BYTES = 4096;
/** MATLAB's own limit for a variable in these versions. */
const MOST_INFLATED_BYTES = 2 ** 31;
/** Deflate cannot shrink anything further. */
const HIGHEST_RATIO = 1032;

/** Reads by range from a matrix element that is not compressed. `span` includes its tag. */
async function openPlain(
  source: ByteSource,
  span: Span,
  header: MatrixHeader,
  mat: MatFile,
): Promise<SignalReader> {
  const { rows, columns, complex, precision } = header;
  const { length, channels } = extentOf(header);
  const readerOf = (part: Element) => {
    const encoding = storageOf(part, rows * columns, span.end - span.start, mat.file);
    const layout = { encoding, bigEndian: mat.bigEndian, channels, complex: false };
    return planarReader(source, layout, length, span.start + part.start);
  };
  const real = readerOf(header.real);
  if (!complex) return { ...real, precision };

  const { next } = header.real;
  const tag = await source.read(span.start + next, span.start + next + TAG_BYTES);
  return { ...joinParts(real, readerOf(parseTag(tag, next, mat))), precision };
}

/** Inflates the `size` bytes of a matrix element at the first read, and keeps them. */
function openCompressed(
  source: ByteSource,
  span: Span,
  size: number,
  header: MatrixHeader,
  mat: MatFile,
): SignalReader {
  const { name, rows, columns, complex, precision } = header;
  const { file } = mat;
  if (size > (span.end - span.start) * HIGHEST_RATIO) {
    throw invalidMat(file, `${quote(name)} claims ${count(size, "byte")}, more than it can hold`);
  }
  if (size > MOST_INFLATED_BYTES) {
    const message = `${quote(name)} is larger than the limit of 2 GiB for a compressed variable. Save it with -v7.3.`;
    throw new TfmError("variable-too-large", message, { file });
  }
  storageOf(header.real, rows * columns, size, file);

  const load = async () => {
    // Asking for more than there is makes the checksum count. Padding may follow the content.
    const bytes = await inflate(source, span, size + TAG_BYTES);
    if (bytes.length === size + TAG_BYTES) {
      throw invalidMat(file, `${quote(name)} is longer than it claims`);
    }
    return openPlain(memorySource(file, bytes), { start: 0, end: bytes.length }, header, mat);
  };
  let loaded: Promise<SignalReader> | undefined;
  return {
    ...extentOf(header),
    complex,
    precision,
    readInto: async (...range) => (await (loaded ??= load())).readInto(...range),
  };
}

async function readVariable(source: ByteSource, element: Element, mat: MatFile): Promise<Variable> {
  const isCompressed = element.type === MI_COMPRESSED;
  const span = { start: element.start - TAG_BYTES, end: element.end };
  const head = isCompressed
    ? await inflate(source, element, HEAD_BYTES)
    : await source.read(span.start, Math.min(span.end, span.start + HEAD_BYTES));
  const { type, end: size } = parseTag(head, 0, mat);
  if (type !== MI_MATRIX) throw invalidMat(mat.file, "it holds something that is no variable");
  const header = parseMatrixHeader(head, mat);
  if ("kind" in header) return header;
  const open = async () =>
    isCompressed
      ? openCompressed(source, element, size, header, mat)
      : await openPlain(source, span, header, mat);
  return { ...header, open };
}

/** The variables of a file of version 5 to 7, from their headers alone. */
export async function listVersion5(source: ByteSource, bigEndian: boolean): Promise<Variable[]> {
  const mat = { file: source.name, bigEndian };
  const variables: Variable[] = [];
  for (let position = HEADER_BYTES; position < source.size;) {
    const element = parseTag(await source.read(position, position + TAG_BYTES), position, mat);
    if (element.end > source.size) throw invalidMat(mat.file, "it ends within a variable");
    checkVariableCount(variables.push(await readVariable(source, element, mat)), mat.file);
    position = element.next;
  }
  // MATLAB keeps the insides of objects in a last variable without a name.
  return variables.filter(({ name }) => name !== "");
}
