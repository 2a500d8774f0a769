// New recordings that are much quieter or louder than a model's training set show it next to nothing.
import type { Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { readRecord } from "./record.js";

/** Pixels, by where they lie in a range of dB. */
export interface LevelCounts {
  readonly below: number;
  readonly within: number;
  readonly above: number;
}

/** A range that the user chose may be meant to hide the noise. */
function quietLimit(like: string): number {
  try {
    return readRecord(like)?.options.dbRange ? 0.999 : 0.5;
  } catch {
    return 0.5;
  }
}

/** `like` is the export whose range this is. */
export function levelProblems(
  { below, within, above }: LevelCounts,
  range: Interval,
  like: string,
): Problem[] {
  const all = below + within + above;
  const isLoud = above > all / 2;
  if (!isLoud && !(below > all * quietLimit(like))) return [];
  const share = Math.floor((100 * (isLoud ? above : below)) / all);
  const message = `${share} % of the pixels lie ${isLoud ? "above" : "below"} the set's range of ${range.join(" to ")} dB, so a model sees them all alike. These recordings are ${isLoud ? "louder" : "quieter"} than those it was trained on. Train with --normalize floor, which takes the gain out.`;
  return [{ severity: "warning", code: "levels-outside-range", message }];
}
