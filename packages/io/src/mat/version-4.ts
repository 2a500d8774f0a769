// After "MAT-File Format" (MathWorks), chapter 2: each variable is five 32-bit numbers, a name,
// its real values and its imaginary ones.
import type { ByteSource } from "@tfm/core";
import { NUMBER_TYPES } from "../number-types.js";
import { joinParts, planarReader } from "../planar.js";
import { unpackValues } from "../sample-encoding.js";
import { checkVariableCount, extentOf, invalidMat, shapeFault, type Variable } from "./variable.js";

const HEADER_BYTES = 20;
const LONGEST_NAME = 4096;
const { float64, float32, int32, int16, uint16, uint8, uint32 } = NUMBER_TYPES;
const STORAGE_TYPES = [float64, float32, int32, int16, uint16, uint8];
const KINDS = [undefined, "text", "sparse"];

/** The header of a variable. There is no signature, so every field must be plausible. */
export function parseVersion4Header(bytes: Uint8Array) {
  if (bytes.length < HEADER_BYTES) return undefined;
  const bigEndian = bytes[3] !== 0;
  const fields = Array.from(unpackValues(bytes.subarray(0, HEADER_BYTES), uint32, bigEndian));
  const [type = 0, rows = 0, columns = 0, imaginary = 0, nameBytes = 0] = fields;
  // In decimal: the byte order, a zero, the storage type and the kind.
  const code = type - (bigEndian ? 1000 : 0);
  const encoding = STORAGE_TYPES[Math.floor(code / 10)];
  const isNamed = nameBytes > 0 && nameBytes <= LONGEST_NAME;
  if (!encoding || code % 10 >= KINDS.length || imaginary > 1 || !isNamed) return undefined;
  const kind = KINDS[code % 10] ?? shapeFault([rows, columns]);
  return { bigEndian, encoding, rows, columns, complex: imaginary === 1, nameBytes, kind };
}

/** The variables of a file of version 4, from their headers alone. */
export async function listVersion4(source: ByteSource): Promise<Variable[]> {
  const file = source.name;
  const variables: Variable[] = [];
  for (let position = 0; position < source.size;) {
    const nameStart = position + HEADER_BYTES;
    const header = parseVersion4Header(await source.read(position, nameStart));
    if (!header) throw invalidMat(file, "a variable's header is damaged");
    const { bigEndian, encoding, rows, columns, complex, kind } = header;
    const start = nameStart + header.nameBytes;
    const partBytes = rows * columns * encoding.bytes;
    position = start + partBytes * (complex ? 2 : 1);
    if (position > source.size) throw invalidMat(file, "it ends within a variable");

    const name = new TextDecoder().decode(await source.read(nameStart, start)).split("\0")[0]!;
    const { length, channels } = extentOf(header);
    const partAt = (offset: number) =>
      planarReader(source, { encoding, bigEndian, channels, complex: false }, length, offset);
    const open = () =>
      Promise.resolve(
        complex ? joinParts(partAt(start), partAt(start + partBytes)) : partAt(start),
      );
    variables.push(kind === undefined ? { name, rows, columns, complex, open } : { name, kind });
    checkVariableCount(variables.length, file);
  }
  return variables;
}
