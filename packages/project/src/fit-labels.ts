import type { Problem } from "@tfm/core";
import type { SignalSource } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import type { LabelFile, Region } from "@tfm/labels";
import { sourceOf, viewLabelFile } from "./channel/view.js";
import { pieceCutter } from "./fitting/tunings.js";

/** One channel of a recording with its regions, on the same axes. */
export interface LabeledChannel {
  readonly source: SignalSource;
  /** Of `source`. For `mix` that has the mean of the channels as its only one, so this is 0. */
  readonly channel: number;
  readonly regions: readonly Region[];
  readonly problems: readonly Problem[];
}

/**
 * Puts one recording's labels on one of its channels: by default the first that has any. A radio
 * recording that was retuned has no single frequency axis, so both are moved to baseband, and a
 * region that crosses a retune becomes one for each tuning.
 */
export function fitLabels(
  labels: LabelFile,
  recording: Recording,
  channel?: number | "mix",
): LabeledChannel {
  const { view, problems } = viewLabelFile(labels, recording, { channel });
  const pieces = view.regions.flatMap(pieceCutter(recording));
  return {
    source: sourceOf(view, recording),
    channel: view.channel,
    regions:
      channel === "mix"
        ? pieces.map((piece) => (piece.channel ? { ...piece, channel: 0 } : piece))
        : pieces,
    problems,
  };
}
