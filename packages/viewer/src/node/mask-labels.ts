// A channel's regions and their mask as columns of numbers, which the preview can draw at any zoom.
import { compareText } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { withoutUnknown } from "@tfm/mask/internal";
import {
  bandOf,
  type ChannelView,
  classOf,
  gapTimes,
  type Outline,
  pieceCutter,
} from "@tfm/project/internal";
import { classColor } from "@tfm/render";
import type { Labels } from "../messages.js";

/** For a class that the mask leaves out. */
const GREY = "#999999";

const UNKNOWN = "(unknown span)";

/** Unknown spans are listed together, and not under the classes that they may be of. */
const nameOf = (region: Region) => (region.ignore ? UNKNOWN : classOf(region));

/** From, to, low and high of each. */
export function limitsOf(boxes: readonly { time: Interval; frequency: Interval }[]): Float64Array {
  const limits = new Float64Array(4 * boxes.length);
  boxes.forEach(({ time, frequency }, i) => {
    limits.set(time, 4 * i);
    limits.set(frequency, 4 * i + 2);
  });
  return limits;
}

/** `asWritten` are the regions before any rename. */
export function maskLabels(
  { recording, regions }: ChannelView,
  { grid, classes, patches, remarks }: Outline,
  asWritten: readonly Region[],
  version: number,
): Labels {
  const names = [...new Set([...classes, ...regions.map(nameOf)])];
  const indices = new Map(names.map((name, index) => [name, index]));
  const wholeBand = bandOf(grid);
  const pieces = regions.map(pieceCutter(recording));
  const painted = patches.toReversed();
  return {
    version,
    classes: names.map((name, i) => ({
      name,
      color: i < classes.length ? classColor(i + 1) : GREY,
      ...(name === UNKNOWN && { isUnknown: true }),
    })),
    masked: classes.length,
    values: [...new Set(withoutUnknown(asWritten).map(classOf))].sort(compareText),
    limits: limitsOf(
      regions.map(({ time }, i) => ({ time, frequency: pieces[i]![0]!.frequency ?? wholeBand })),
    ),
    pieces: [...pieces.entries()]
      .filter(([, own]) => own.length > 1)
      .map(([region, own]) => [
        region,
        own.map(({ time, frequency }) => ({ time, band: frequency! })),
      ]),
    patches: limitsOf(painted),
    patchRegions: Uint32Array.from(painted, ({ region }) => region),
    classOf: Uint32Array.from(regions, (region) => indices.get(nameOf(region))!),
    lines: Uint32Array.from(regions, ({ line = 0 }) => line),
    wholeBand: Uint8Array.from(regions, ({ frequency }) => (frequency ? 0 : 1)),
    scores: Float64Array.from(regions, ({ score = NaN }) => score),
    shapes: pieces.flatMap(([first], region) =>
      first!.shape ? [[region, first!.shape] as const] : [],
    ),
    gaps: gapTimes(recording.labels),
    remarks: remarks.flatMap((remark, region) =>
      remark ? [[region, remark.fate, remark.reason] as const] : [],
    ),
  };
}
