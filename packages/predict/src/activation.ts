// From what a model gives for each class to probabilities.
import { TfmError } from "@tfm/core";
import type { Tensor } from "./tensor.js";

export type Activation = "softmax" | "sigmoid" | "none";

/** Of float32. */
const ROUNDING = 1e-4;

/** The model is at fault, and not one recording. */
export const BAD_OUTPUT = "invalid-model-output";
const NO_PROBABILITY =
  "The model gave NaN, or values that are no probabilities. If they are logits, add --activation sigmoid or softmax.";

const isProbability = (value: number) => value >= -ROUNDING && value <= 1 + ROUNDING;

export const areProbabilities = ({ data }: Tensor): boolean =>
  Array.from(data).every(isProbability);

/** The places of a page whose value is not below `least` plus the background's there. So NaN is among them. */
function markCandidates(
  data: ArrayLike<number>,
  start: number,
  least: number,
  isRelative: boolean,
  marks: Uint8Array,
): void {
  const { length } = marks;
  if (isRelative) {
    for (let place = 0; place < length; place++)
      if (!(data[start + place]! - data[place]! < least)) marks[place] = 1;
  } else
    for (let place = 0; place < length; place++)
      if (!(data[start + place]! < least)) marks[place] = 1;
}

function softmaxAt(
  data: ArrayLike<number>,
  place: number,
  size: number,
  result: Float32Array,
): void {
  let most = -Infinity;
  let sum = 0;
  for (let i = place; i < data.length; i += size) most = Math.max(most, data[i]!);
  for (let i = place; i < data.length; i += size) sum += result[i] = Math.exp(data[i]! - most);
  for (let i = place; i < data.length; i += size) result[i]! /= sum;
}

/**
 * `data` has a page a class, after any for the background. Most places are plainly below `threshold`
 * in every class: those get 0, and are not among the `marks`.
 */
export function activate(
  data: ArrayLike<number>,
  {
    pages,
    classes,
    activation,
  }: { pages: number; classes: readonly string[]; activation: Activation },
  threshold: number,
): { probabilities: Float32Array; marks: Uint8Array } {
  const size = data.length / pages;
  const [probabilities, marks] = [new Float32Array(data.length), new Uint8Array(size)];
  const near = threshold - ROUNDING;
  const least = { none: near, sigmoid: Math.log(near / (1 - near)), softmax: Math.log(near) }[
    activation
  ];
  // With softmax, no page's probability is above its odds against the first.
  for (let page = pages - classes.length; page < pages; page++)
    markCandidates(data, page * size, least, activation === "softmax", marks);
  for (let place = marks.indexOf(1); place >= 0; place = marks.indexOf(1, place + 1)) {
    if (activation === "softmax") softmaxAt(data, place, size, probabilities);
    else
      for (let i = place; i < data.length; i += size)
        probabilities[i] = activation === "none" ? data[i]! : 1 / (1 + Math.exp(-data[i]!));
    for (let i = place; i < data.length; i += size)
      if (!isProbability(probabilities[i]!)) throw new TfmError(BAD_OUTPUT, NO_PROBABILITY);
  }
  return { probabilities, marks };
}
