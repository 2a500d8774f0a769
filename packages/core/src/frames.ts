// Where frames lie. Signals and labels share it, so that their frames stay in step.
import { TfmError } from "./errors.js";
import { type OptionSchema, resolveOptions } from "./options.js";
import { count } from "./wording.js";

interface Spacing {
  readonly overlapLength?: number;
  readonly underlapLength?: number;
  readonly initialIndex?: number;
}

const samples = (description: string) =>
  ({ type: "integer", minimum: 0, default: 0, unit: "samples", description }) as const;

export const SPACING_OPTIONS: OptionSchema<Spacing> = {
  overlapLength: samples("Shared by neighbouring frames"),
  underlapLength: samples("Skipped between frames"),
  initialIndex: samples("Where the first frame starts"),
};

const FRAME_LENGTH = {
  type: "integer",
  minimum: 1,
  unit: "samples",
  description: "A frame's length",
} as const;

/** The most samples in all frames together. */
const MOST_SAMPLES = 2 ** 30;

/** Each frame's first sample, and `next`, where a further frame would start. */
export function frameStarts(
  owner: string,
  length: number,
  frameLength: number | undefined,
  spacing: Spacing,
  pads: boolean,
): { starts: number[]; next: number } {
  const size = frameLength ?? NaN;
  resolveOptions(owner, { frameLength: FRAME_LENGTH }, { frameLength: size });
  const { overlapLength = 0, underlapLength = 0, initialIndex = 0 } = spacing;
  const refuse = (fault: string) => new TfmError("invalid-option", `${owner}: ${fault}`);
  if (overlapLength > 0 && underlapLength > 0)
    throw refuse("give overlapLength or underlapLength, not both.");
  if (overlapLength >= size)
    throw refuse(
      `overlapLength is ${overlapLength}, but must be below the frame's length, ${size}.`,
    );

  const hop = size - overlapLength + underlapLength;
  const whole = Math.max(0, Math.floor((length - initialIndex - size) / hop) + 1);
  const firstUnframed = initialIndex + whole * hop + (whole > 0 ? overlapLength : 0);
  const frames = whole + (pads && firstUnframed < length ? 1 : 0);
  if (frames * size > MOST_SAMPLES)
    throw refuse(
      `${count(frames, "frame")} of ${count(size, "sample")} are too many for memory. Frame a part at a time.`,
    );
  return {
    starts: Array.from({ length: frames }, (_, frame) => initialIndex + frame * hop),
    next: initialIndex + frames * hop,
  };
}
