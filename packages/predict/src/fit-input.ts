// Whether, and how, a model's input can take the set's tiles.
import { TfmError } from "@tfm/core";
import type { DatasetDescription } from "@tfm/dataset";
import type { Shape } from "@tfm/dsp";
import { NETWORK_MULTIPLE, roundUp } from "@tfm/project/internal";
import { letterbox, type PictureLayout, plainFrame } from "./model-input.js";
import { type Dims, dimsText } from "./tensor.js";

export interface InputLayout {
  readonly dims: readonly number[];
  /** Undefined if the model takes samples. */
  readonly picture?: PictureLayout;
}

export const misfit = (message: string): TfmError => new TfmError("model-misfit", message);

export function wrongInput(given: Dims, { format, tiling }: DatasetDescription): TfmError {
  const samples = Math.round(tiling.duration * tiling.sampleRate);
  const wanted =
    format === "clips"
      ? `clips are ${dimsText(tiling.complex ? [1, 2, samples] : [1, samples])}`
      : `tiles are [1, 1 or 3, ${tiling.shape.join(", ")}]`;
  return misfit(
    `The model takes ${dimsText(given)}, and the set's ${wanted}. Name the set that it was trained on, or save the model for this shape.`,
  );
}

const allows = (given: Dims, dims: readonly number[]) =>
  given.length === dims.length && given.every((side = 0, i) => side === 0 || side === dims[i]);

function samplesLayout(given: Dims, set: DatasetDescription): InputLayout {
  const { duration, sampleRate, complex } = set.tiling;
  const length = Math.round(duration * sampleRate);
  const dims = (
    complex
      ? [[1, 2, length]]
      : [
          [1, length],
          [1, 1, length],
        ]
  ).find((each) => allows(given, each));
  if (dims) return { dims };
  throw wrongInput(given, set);
}

/**
 * The ways to show a tile to the model, in the order in which to try them: as it is, and letterboxed
 * as Ultralytics would. Only a detector may end up with the second.
 */
export function inputLayouts(
  given: Dims,
  set: DatasetDescription,
): { plain?: InputLayout; boxed?: InputLayout } {
  if (set.format === "clips") return { plain: samplesLayout(given, set) };
  const isChannelCount = (side: number | undefined) => side === 1 || side === 3;
  const areChannelsLast =
    given.length === 4 && isChannelCount(given[3]) && !isChannelCount(given[1]);
  const channels =
    given.length === 3
      ? 1
      : (given[areChannelsLast ? 3 : 1] ?? (set.orientation.firstRow === "lowest" ? 1 : 3));
  if (!isChannelCount(channels)) throw wrongInput(given, set);

  function layoutOf(frame: PictureLayout["frame"]): InputLayout | undefined {
    const planes =
      given.length === 3
        ? frame.shape
        : areChannelsLast
          ? [...frame.shape, channels]
          : [channels, ...frame.shape];
    const dims = [1, ...planes];
    return allows(given, dims)
      ? { dims, picture: { channels, areChannelsLast, frame } }
      : undefined;
  }

  const tile = set.tiling.shape;
  // The size that the set's ultralytics.yaml trains at.
  const trained = roundUp(Math.max(...tile), NETWORK_MULTIPLE) / Math.max(...tile);
  const shape = tile.map(
    (side, i) => given[2 + i] ?? roundUp(Math.round(side * trained), NETWORK_MULTIPLE),
  ) as unknown as Shape;
  const ratio = given[2] === undefined ? trained : Math.min(shape[0] / tile[0], shape[1] / tile[1]);
  return {
    plain: layoutOf(plainFrame(tile)),
    boxed: channels === 3 ? layoutOf(letterbox(tile, shape, ratio)) : undefined,
  };
}
