import { TfmError } from "@tfm/core";
import type { Axes } from "../axes.js";
import type { Pass } from "../pass.js";
import type { SignalInfo } from "../signal.js";
import type { Analysis } from "../spectrogram-type.js";
import { aboveFloor } from "./above-floor.js";
import type { Normalization } from "./options.js";
import { type PcenMemory, pcenOf } from "./pcen.js";

/** What is kept of one channel from one range to the next. */
export interface Background {
  /** Each row's noise, as linear power. */
  readonly floor: Float64Array;
  readonly pcen: PcenMemory;
}

/** For one map. */
export interface Normalizer {
  readonly analysis: Analysis;
  /** What must be read before the map's first column. */
  readonly passBefore?: (column: number) => Pass<void>;
}

export function requirePower({ levelRange }: Analysis, typeName: string): void {
  if (!levelRange) return;
  const message = `The ${typeName} spectrogram gives levels that are not power, so it has no noise floor. Choose another type, such as stft.`;
  throw new TfmError("invalid-option", message);
}

export function requireRateFor({ kind }: Normalization, { sampleRate }: SignalInfo): void {
  if (kind !== "pcen" || sampleRate !== undefined) return;
  const message = "PCEN's time constant is in seconds, and the signal has no sample rate. Give it.";
  throw new TfmError("missing-sample-rate", message);
}

export function normalizerOf(
  normalization: Normalization,
  raw: Analysis,
  axes: Axes,
  { floor, pcen }: Background,
): Normalizer {
  return normalization.kind === "floor"
    ? { analysis: aboveFloor(raw, floor) }
    : pcenOf(raw, axes, normalization.options, floor, pcen);
}
