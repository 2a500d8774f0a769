import { checkOptionNames, count, quote, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import { Datastore } from "./protocol/datastore.js";
import { checkIndex } from "./protocol/order.js";

type TypedArray = ArrayLike<number> & {
  subarray(from: number, to: number): ArrayLike<number>;
  set(values: ArrayLike<number>, offset: number): void;
};

/** A row-major array, such as a map, a mask or an image. */
export interface ShapedArray<Values> {
  readonly data: Values;
  readonly shape: readonly number[];
}

/** Where in its array an item was. */
export interface ArrayInfo {
  /** From 0, along the dimension of iteration. */
  readonly index: number;
}

const product = (sizes: readonly number[]) => sizes.reduce((all, size) => all * size, 1);

const indexed = <Data>(length: number, dataAt: (index: number) => Data) =>
  new Datastore({ length, readAt: (index) => ({ data: dataAt(index), info: { index } }) });

function slices({ data, shape }: ShapedArray<TypedArray>, dimension: number) {
  if (
    !shape.every((size) => Number.isInteger(size) && size >= 0) ||
    product(shape) !== data.length
  ) {
    const message = `The shape ${quote(shape)} does not fit ${count(data.length, "value")}.`;
    throw new TfmError("invalid-shape", message);
  }
  checkIndex(dimension, shape.length, "dimension");
  const length = shape[dimension]!;
  const [runs, run] = [product(shape.slice(0, dimension)), product(shape.slice(dimension + 1))];
  const Values = data.constructor as new (length: number) => TypedArray;
  return indexed(length, (index) => {
    const slice = new Values(runs * run);
    for (let i = 0; i < runs; i++) {
      const start = (i * length + index) * run;
      slice.set(data.subarray(start, start + run), i * run);
    }
    return { data: slice, shape: shape.toSpliced(dimension, 1) };
  });
}

function columns(rows: readonly ArrayLike<unknown>[]) {
  const lengthOf = (row: unknown) => (Object(row) as Partial<ArrayLike<unknown>>).length;
  const length = rows.length === 0 ? 0 : lengthOf(rows[0]);
  if (length === undefined || rows.some((row) => lengthOf(row) !== length)) {
    const message = "To read columns, the rows must be lists of one length.";
    throw new TfmError("invalid-shape", message);
  }
  return indexed(length, (index) => rows.map((row) => row[index]));
}

/** A datastore of a list's rows, which may be anything. */
export function arrayDatastore<Row>(
  rows: ArrayLike<Row>,
  options?: { readonly iterationDimension?: 0 },
): Datastore<Row, ArrayInfo>;
/** A datastore of the columns of equally long rows. */
export function arrayDatastore<Cell>(
  rows: readonly ArrayLike<Cell>[],
  options: { readonly iterationDimension: 1 },
): Datastore<Cell[], ArrayInfo>;
/** A datastore of an array's slices along a dimension (from 0, the default), which they lack. */
export function arrayDatastore<Values extends TypedArray>(
  array: ShapedArray<Values>,
  options?: { readonly iterationDimension?: number },
): Datastore<ShapedArray<Values>, ArrayInfo>;
export function arrayDatastore(
  array: ArrayLike<unknown> | ShapedArray<TypedArray>,
  options: { readonly iterationDimension?: number } = {},
): Datastore<unknown, ArrayInfo> {
  options = withoutIndex(options, arguments);
  checkOptionNames("arrayDatastore", ["iterationDimension"], options);
  const { iterationDimension = 0 } = options;
  const { data, shape } = Object(array) as Partial<ShapedArray<TypedArray>>;
  if (data && ArrayBuffer.isView(data) && Array.isArray(shape))
    return slices({ data, shape }, iterationDimension);
  if (!Array.isArray(array) && !ArrayBuffer.isView(array)) {
    const message = `arrayDatastore got ${quote(array)}. Give a list, or { data, shape } with a typed array.`;
    throw new TfmError("invalid-option", message);
  }
  checkIndex(iterationDimension, 2, "dimension");
  const rows = Array.from(array as ArrayLike<ArrayLike<unknown>>);
  return iterationDimension === 1 ? columns(rows) : indexed(rows.length, (index) => rows[index]);
}
