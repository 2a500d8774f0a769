import { checkOptionNames, count, type Problem, TfmError } from "@tfm/core";
import {
  pixelsIn,
  planSpectrogram,
  type Shape,
  type SignalInfo,
  type SpectrogramOptions,
  type SpectrogramRegistry,
} from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { suggestSpectrogram } from "../suggest-spectrogram.js";
import { type Bounds, finding, shown } from "./finding.js";
import { checkBounds, checkEmpty, checkOrder } from "./limits.js";
import { checkOverlaps } from "./overlaps.js";
import { checkUnits } from "./units.js";

/** What regions are checked against. */
export interface CheckOptions {
  /** The label file's name, for the problems. */
  readonly file?: string;
  /** Their recording. Without it, they are checked only against each other. */
  readonly signal?: SignalInfo & { readonly channels?: number };
  /** The spectrogram at which none may vanish. By default that of `suggestSpectrogram`. */
  readonly spectrogram?: SpectrogramOptions;
  readonly maskSize?: Shape;
  readonly includePartialBins?: boolean;
  readonly registry?: SpectrogramRegistry;
}

function boundsOf({
  length,
  sampleRate,
  complex,
  centerFrequency = 0,
  startTime = 0,
}: SignalInfo): Bounds {
  const half = (sampleRate ?? 2 * Math.PI) / 2;
  const centre = sampleRate === undefined ? 0 : centerFrequency;
  return {
    time: [startTime, startTime + length / (sampleRate ?? 1)],
    band: [complex ? centre - half : centre, centre + half],
    timeUnit: sampleRate === undefined ? "samples" : "s",
    frequencyUnit: sampleRate === undefined ? "rad/sample" : "Hz",
    step: 1 / (sampleRate ?? 1),
  };
}

function checkChannel(region: Region, channels = Infinity): Problem[] {
  if ((region.channel ?? 0) < channels) return [];
  const fault = `is on channel ${region.channel!}, and the recording has ${count(channels, "channel")}, counted from 0 (Raven's channel 1 is 0).`;
  return [finding("error", "invalid-channel", region, fault)];
}

function checkVanishing(
  regions: readonly Region[],
  all: readonly Region[],
  signal: SignalInfo,
  options: CheckOptions,
): Problem[] {
  if (regions.length === 0) return [];
  try {
    const plan = planSpectrogram(
      options.spectrogram ?? suggestSpectrogram(all, signal),
      signal,
      options,
    );
    const grid = plan.getGrid({ size: options.maskSize });
    const cellOf = (edges: Float64Array) => shown((edges.at(-1)! - edges[0]!) / (edges.length - 1));
    const cell = `${cellOf(grid.timeEdges)} ${grid.timeUnit} by ${cellOf(grid.frequencyEdges)} ${grid.frequencyUnit}`;
    const remedy = options.includePartialBins
      ? "It misses the map: choose a shorter window."
      : "Use --partial-bins, or a finer spectrogram.";
    return regions
      .filter((region) => !pixelsIn(grid, region, options.includePartialBins))
      .map((region) =>
        finding(
          "warning",
          "region-too-small",
          region,
          `covers no whole pixel of about ${cell}, and would vanish. ${remedy}`,
        ),
      );
  } catch (error) {
    if (!(error instanceof TfmError) || error.code.startsWith("unknown-")) throw error;
    return [
      {
        severity: "warning",
        code: error.code,
        message: `Regions were not tried on the spectrogram. ${error.detail}`,
      },
    ];
  }
}

/** Everything that is wrong with one recording's regions, by line. `checkClassNames` looks across files. */
export function checkRegions(regions: readonly Region[], options: CheckOptions = {}): Problem[] {
  checkOptionNames(
    "checkRegions",
    ["file", "signal", "spectrogram", "maskSize", "includePartialBins", "registry"],
    options,
  );
  const { file, signal, includePartialBins = false } = options;
  const bounds = signal && boundsOf(signal);
  const problems: Problem[] = [];
  const [ordered, drawable]: [Region[], Region[]] = [[], []];
  for (const region of regions) {
    const found = checkOrder(region);
    if (found.length === 0) ordered.push(region);
    if (found.length === 0 && !region.wholeClip) {
      found.push(
        ...checkEmpty(region, includePartialBins),
        ...checkChannel(region, signal?.channels),
        ...(bounds ? checkBounds(region, bounds) : []),
      );
      if (!found.some(({ severity, code }) => severity === "error" || code === "empty-region"))
        drawable.push(region);
    }
    problems.push(...found);
  }
  return [
    ...checkUnits(ordered, bounds),
    ...problems,
    ...checkOverlaps(ordered),
    ...(signal ? checkVanishing(drawable, ordered, signal, options) : []),
  ]
    .map((problem) => (file === undefined ? problem : { ...problem, file }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
