// What kind of model it is, told by the shapes that it gives, and whether it has the set's classes.
import { count, listOf } from "@tfm/core";
import { type Activation, areProbabilities } from "./activation.js";
import { misfit } from "./fit-input.js";
import { dimsText, type Tensor } from "./tensor.js";

export type OutputLayout = {
  /** The set's classes, in the model's order. */
  readonly classes: readonly string[];
} & (
  | { readonly kind: "detector" | "segmenter"; readonly isList: boolean }
  | {
      readonly kind: "segmentation" | "classifier";
      /** One more than the classes if the background is first. 0 for class indices. */
      readonly pages: number;
      readonly activation: Activation;
    }
);

function orderOf(
  classes: readonly string[],
  names: readonly string[] | undefined,
): readonly string[] {
  if (!names) return classes;
  // One more is the background's.
  const own = names.slice(names.length === classes.length + 1 ? 1 : 0);
  if (own.length === classes.length && classes.every((name) => own.includes(name))) return own;
  throw misfit(
    `The model's classes are ${listOf(names)}, and the set's are ${listOf(classes)}. Name the set that it was trained on.`,
  );
}

const unknownKind = ({ dims }: Tensor) =>
  misfit(
    `The model gives ${dimsText(dims)}, which is neither masks, boxes nor a score for each class. See what tfm predict takes in the manual.`,
  );

function wrongCount(amount: number, tensor: Tensor, classes: readonly string[]) {
  if (!(amount > 0)) return unknownKind(tensor);
  const { dims } = tensor;
  return misfit(
    `The model gives ${dimsText(dims)}, which is for ${count(amount, "class", "classes")}, and the set has ${classes.length}: ${listOf(classes)}. Name the set that it was trained on.`,
  );
}

/** Undefined if this is no output of Ultralytics. `pixels` are the input's rows and columns. */
function detectorLayout(
  [first, prototypes]: readonly Tensor[],
  classes: readonly string[],
  pixels: readonly number[],
) {
  const [, rows = 0, columns = 0] = first!.dims;
  if (first!.dims.length !== 3 || (rows === pixels[0] && columns === pixels[1])) return undefined;
  const weights = prototypes?.dims.length === 4 ? prototypes.dims[1]! : 0;
  const isList = rows !== 4 + classes.length + weights;
  if (isList && columns !== 6 + weights) throw wrongCount(rows - 4 - weights, first!, classes);
  return { kind: weights > 0 ? "segmenter" : "detector", isList, classes } as const;
}

/** `probes` are the outputs for a few made-up inputs. */
export function outputLayout(
  probes: readonly (readonly Tensor[])[],
  set: { readonly classes: readonly string[]; readonly pixels: readonly number[] },
  names: readonly string[] | undefined,
  given: Activation | undefined,
): OutputLayout {
  const classes = orderOf(set.classes, names);
  const [first] = probes[0] as [Tensor];
  const { dims } = first;
  const detector = set.pixels.length > 0 && detectorLayout(probes[0]!, classes, set.pixels);
  if (detector) return detector;
  const kind = dims.slice(2).every((side) => side === 1) ? "classifier" : "segmentation";
  if (
    dims.length > 4 ||
    (kind === "segmentation" && set.pixels.length === 0) ||
    (kind === "classifier" && first.isWhole)
  )
    throw unknownKind(first);

  const pages = dims.length % 2 === 0 ? dims[1]! : 1;
  if (first.isWhole && pages === 1) return { kind, classes, pages: 0, activation: "none" };
  if (pages !== classes.length && pages !== classes.length + 1)
    throw wrongCount(pages, first, classes);
  const isFinal = probes.every(([output]) => areProbabilities(output!));
  return {
    kind,
    classes,
    pages,
    activation: given ?? (isFinal ? "none" : pages > classes.length ? "softmax" : "sigmoid"),
  };
}
