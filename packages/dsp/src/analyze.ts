import { quote, TfmError } from "@tfm/core";
import type { SignalInfo } from "./signal.js";
import type { Analysis, SpectrogramType } from "./spectrogram-type.js";

function faultOf({ frequencyEdges: edges, levelRange }: Analysis): string | undefined {
  const at = edges.findIndex((edge, i) => !(edge >= (edges[i - 1] ?? -Infinity)));
  if (at >= 0) return `frequencyEdges that do not ascend: edge ${at} is ${edges[at]!}`;
  if (levelRange && !(levelRange.every(Number.isFinite) && levelRange[0] < levelRange[1]))
    return `the levelRange ${quote(levelRange)}, where [low, high] is needed`;
  return undefined;
}

/** A type's analysis of a signal, unless it cannot take the signal or its answer is unusable. */
export function analyze(type: SpectrogramType, options: object, signal: SignalInfo): Analysis {
  if (type.realOnly && signal.complex) {
    const message = `The ${type.name} spectrogram takes only real signals, and this one is complex (IQ). Choose another type, such as stft.`;
    throw new TfmError("complex-signal", message);
  }
  const analysis = type.analyze(options, signal);
  const fault = faultOf(analysis);
  if (fault === undefined) return analysis;
  throw new TfmError(
    "plugin-error",
    `The ${type.name} spectrogram gave ${fault}. Tell its author.`,
  );
}
