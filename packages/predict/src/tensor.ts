/** A model's input or output, row-major. */
export interface Tensor {
  readonly dims: readonly number[];
  readonly data: ArrayLike<number>;
  /** Set if the model gave whole numbers, such as class indices. */
  readonly isWhole?: boolean;
}

/** Of a model's input. A side of any length is undefined. */
export type Dims = readonly (number | undefined)[];

export const dimsText = (dims: Dims): string => `[${dims.map((side) => side ?? "any").join(", ")}]`;

export const sizeOf = (dims: readonly number[]): number => dims.reduce((a, b) => a * b, 1);
