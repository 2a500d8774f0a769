// From what a model gives for each class to probabilities.
import type { Tensor } from "./tensor.js";

export type Activation = "softmax" | "sigmoid" | "none";

/** Of float32. */
const ROUNDING = 1e-4;

export function areProbabilities({ data }: Pick<Tensor, "data">): boolean {
  for (let i = 0; i < data.length; i++)
    if (!(data[i]! >= -ROUNDING && data[i]! <= 1 + ROUNDING)) return false;
  return true;
}

/** `data` has a page a class, and with softmax they share each place's probability. */
export function activate(
  data: ArrayLike<number>,
  pages: number,
  activation: Activation,
): Float32Array {
  const result = new Float32Array(data.length);
  const size = data.length / pages;
  if (activation !== "softmax") {
    for (let i = 0; i < data.length; i++)
      result[i] =
        activation === "none" ? Math.min(Math.max(data[i]!, 0), 1) : 1 / (1 + Math.exp(-data[i]!));
    return result;
  }
  for (let place = 0; place < size; place++) {
    let most = -Infinity;
    let sum = 0;
    for (let i = place; i < data.length; i += size) if (data[i]! > most) most = data[i]!;
    for (let i = place; i < data.length; i += size)
      sum += result[i] = data[i] === most ? 1 : Math.exp(data[i]! - most);
    for (let i = place; i < data.length; i += size) result[i]! /= sum;
  }
  return result;
}
