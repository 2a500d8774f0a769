import { TfmError } from "@tfm/core";
import type { DatasetDescription } from "@tfm/dataset";
import type { Activation } from "../activation.js";
import { type InputLayout, inputLayouts, wrongInput } from "../fit-input.js";
import { outputLayout } from "../fit-output.js";
import type { Fit } from "../read-output.js";
import { sizeOf } from "../tensor.js";
import type { Model } from "./model.js";

/** Silence, and noise. Logits seldom stay between 0 and 1 for all of a tile's pixels. */
const PROBES = [() => 0, (i: number) => (i * i * 0.618034) % 1];
/** A classifier gives few values, so it gets more tries. */
const FURTHER_PROBES = [() => 1, (i: number) => (i >> 6) % 2, (i: number) => 0.2 * Math.sin(i)];

async function fitOn(
  model: Model,
  input: InputLayout,
  { classes }: DatasetDescription,
  activation?: Activation,
): Promise<Fit> {
  const probes = [];
  for (const [i, levelAt] of [...PROBES, ...FURTHER_PROBES].entries()) {
    const data = new Float32Array(sizeOf(input.dims)).map((_, at) => levelAt(at));
    probes.push(await model.run(input.dims, data));
    if (i + 1 === PROBES.length && probes[0]![0]!.dims.slice(2).some((side) => side > 1)) break;
  }
  const pixels = input.picture?.frame.shape ?? [];
  return { input, output: outputLayout(probes, { classes, pixels }, model.names, activation) };
}

/** Tries the model on made-up tiles, to learn what it is and whether it suits the set. */
export async function fitModel(
  model: Model,
  file: string,
  set: DatasetDescription,
  activation?: Activation,
): Promise<Fit> {
  try {
    const { plain, boxed } = inputLayouts(model.input, set);
    const isOwnShape = plain !== undefined && String(plain.dims) === String(boxed?.dims);
    if (boxed && !isOwnShape) {
      // With a plain way to fall back on, a failure here only says that it is no detector.
      const fit = await fitOn(model, boxed, set, activation).catch((error: unknown) => {
        if (!plain) throw error;
      });
      if (fit && "isList" in fit.output) return fit;
    }
    if (plain) return await fitOn(model, plain, set, activation);
    throw wrongInput(model.input, set);
  } catch (cause) {
    throw cause instanceof TfmError
      ? new TfmError(cause.code, cause.detail, { file, cause })
      : cause;
  }
}
