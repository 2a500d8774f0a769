import { type ByteSource, quote, TfmError } from "@tfm/core";
import type { Dataset, Metadata } from "h5wasm";
import { numberType } from "../number-types.js";
import { planarReader } from "../planar.js";
import type { SampleEncoding } from "../sample-encoding.js";
import { type Hdf5, loadHdf5 } from "./hdf5.js";
import { checkVariableCount, extentOf, shapeFault, type Variable } from "./variable.js";

const H5T_INTEGER = 0;
const H5T_FLOAT = 1;
const MOST_BYTES = 2 ** 36;
const NUMERIC_CLASS = /^(?:double|single|u?int\d+)$/;
const KINDS = new Map([
  ["cell", "a cell array"],
  ["struct", "a struct"],
  ["char", "text"],
  ["logical", "logical"],
  ["function_handle", "a function handle"],
]);

function plainType({ type, signed, size }: Metadata): SampleEncoding | undefined {
  if (type === H5T_FLOAT) return numberType("float", size);
  return type === H5T_INTEGER ? numberType(signed ? "int" : "uint", size) : undefined;
}

/** A complex value is a compound of "real" and then "imag". */
function encodingOf(metadata: Metadata): SampleEncoding | undefined {
  if (!metadata.compound_type) return plainType(metadata);
  const [real, imag] = metadata.compound_type.members;
  if (real?.name !== "real" || imag?.name !== "imag") return undefined;
  const isPacked = imag.offset === real.size && metadata.size === 2 * real.size;
  return isPacked && plainType(real) === plainType(imag) ? plainType(real) : undefined;
}

function describeDataset(hdf5: Hdf5, name: string, { metadata, path }: Dataset): Variable {
  // MATLAB's first index changes fastest, and HDF5's last.
  const dimensions = (metadata.shape ?? [0]).toReversed();
  const encoding = encodingOf(metadata);
  const kind = shapeFault(dimensions);
  if (!encoding || kind !== undefined) return { name, kind: kind ?? "of an unknown type" };
  const [rows = 1, columns = 1] = dimensions;
  const { size } = metadata;
  const complex = metadata.compound_type !== undefined;

  const toAxes = (row: number, column: number, other: number) =>
    dimensions.map((_, axis) => [row, column][axis] ?? other).reverse();
  /** The values as if they lay in a file. A range that is read never crosses channels. */
  const values: ByteSource = {
    name: hdf5.name,
    size: rows * columns * size,
    read(start, end) {
      const [first, amount] = [start / size, (end - start) / size];
      const offset = toAxes(first % rows, Math.floor(first / rows), 0);
      const counts = rows === 1 ? toAxes(1, amount, 1) : toAxes(amount, 1, 1);
      return Promise.resolve(hdf5.readBlock(path, offset, counts, size));
    },
  };
  const open = () => {
    if (values.size > MOST_BYTES) {
      const message = `${quote(name)} is larger than the limit of 64 GiB. Split it.`;
      throw new TfmError("variable-too-large", message, { file: hdf5.name });
    }
    const { length, channels } = extentOf({ rows, columns });
    const layout = { encoding, bigEndian: false, channels, complex };
    return Promise.resolve(planarReader(values, layout, length, 0));
  };
  return { name, rows, columns, complex, open };
}

/** The variables of a file of version 7.3, which is HDF5 behind a MAT header. */
export async function listVersion73(source: ByteSource): Promise<Variable[]> {
  const hdf5 = await loadHdf5(source);
  return hdf5.use((root) => {
    // "#refs#" and "#subsystem#" hold the insides of cells and objects.
    const names = root.keys().filter((name) => !name.startsWith("#"));
    checkVariableCount(names.length, source.name);
    return names.map((name) => {
      const entity = root.get(name);
      if (!entity || !("attrs" in entity)) return { name, kind: "a link" };
      const { MATLAB_class, MATLAB_empty, MATLAB_sparse } = entity.attrs;
      if (MATLAB_sparse) return { name, kind: "sparse" };
      if (MATLAB_empty) return { name, kind: "empty" };
      const matlabClass = MATLAB_class?.value;
      if (typeof matlabClass === "string" && !NUMERIC_CLASS.test(matlabClass)) {
        return { name, kind: KINDS.get(matlabClass) ?? "an object" };
      }
      return hdf5.isDataset(entity)
        ? describeDataset(hdf5, name, entity)
        : { name, kind: "a struct" };
    });
  });
}
