import { checkOptionNames, count, type Problem, TfmError } from "@tfm/core";
import { misnamedFields, withoutIndex } from "@tfm/core/internal";
import {
  type Grid,
  pixelsIn,
  planSpectrogram,
  type Shape,
  type SignalInfo,
  type SpectrogramOptions,
  type SpectrogramRegistry,
} from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { rectangleOf } from "../place.js";
import { withoutUnknown } from "../regions.js";
import { shapeCells } from "../shapes/shape-cells.js";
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
  startSample = 0,
  startTime = startSample / (sampleRate ?? 1),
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

function hasPixel(region: Region, grid: Grid, includePartialBins = false): boolean {
  const { shape } = region;
  if (!shape) return pixelsIn(grid, region, includePartialBins) !== undefined;
  return shapeCells(grid, shape, rectangleOf(region, grid), includePartialBins).length > 0;
}

/** For a region that lies in the recording, and has no pixel on this grid. */
export function vanishingProblem(region: Region, grid: Grid, includePartialBins = false): Problem {
  const cellOf = (edges: Float64Array) => shown((edges.at(-1)! - edges[0]!) / (edges.length - 1));
  const cell = `${cellOf(grid.timeEdges)} ${grid.timeUnit} by ${cellOf(grid.frequencyEdges)} ${grid.frequencyUnit}`;
  const remedy = includePartialBins
    ? "It misses the map: choose a shorter window."
    : "Use --partial-bins, or a finer spectrogram.";
  const fault = `covers no whole pixel of about ${cell}, and would vanish. ${remedy}`;
  return finding("warning", "region-too-small", region, fault);
}

/** The problems that `work` finds on a grid, or a warning if the recording allows no such grid. */
export function tryOnGrid(work: () => Problem[]): Problem[] {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TfmError) || error.code.startsWith("unknown-")) throw error;
    const message = `Regions were not tried on the spectrogram. ${error.detail}`;
    return [{ severity: "warning", code: error.code, message }];
  }
}

/** All that is wrong on any grid. `drawable` are the regions that ought to get pixels. */
export function checkWithoutGrid(
  regions: readonly Region[],
  { signal, includePartialBins = false }: Pick<CheckOptions, "signal" | "includePartialBins">,
): { problems: Problem[]; ordered: Region[]; drawable: Region[] } {
  const bounds = signal && boundsOf(signal);
  const ofRows: Problem[] = [];
  const ordered: Region[] = [];
  const drawable: Region[] = [];
  for (const region of regions) {
    const found = checkOrder(region);
    if (found.length === 0) ordered.push(region);
    if (found.length === 0 && !region.wholeClip) {
      found.push(
        ...(region.ignore ? [] : checkEmpty(region, includePartialBins)),
        ...checkChannel(region, signal?.channels),
        ...(bounds ? checkBounds(region, bounds) : []),
      );
      const isSound = !found.some(
        ({ severity, code }) => severity === "error" || code === "empty-region",
      );
      if (isSound && !region.ignore) drawable.push(region);
    }
    ofRows.push(...found);
  }
  const known = withoutUnknown(ordered);
  const problems = [...checkUnits(ordered, bounds), ...ofRows, ...checkOverlaps(known)];
  return { problems, ordered: known, drawable };
}

/** Everything that is wrong with one recording's regions, by line. `checkClassNames` looks across files. */
export function checkRegions(regions: readonly Region[], options: CheckOptions = {}): Problem[] {
  options = withoutIndex(options, arguments);
  checkOptionNames(
    "checkRegions",
    ["file", "signal", "spectrogram", "maskSize", "includePartialBins", "registry"],
    options,
  );
  const { file, signal, maskSize, includePartialBins, registry } = options;
  const { problems, ordered, drawable } = checkWithoutGrid(regions, options);
  const vanishing = tryOnGrid(() => {
    if (!signal || drawable.length === 0) return [];
    const spectrogram = options.spectrogram ?? suggestSpectrogram(ordered, signal);
    const grid = planSpectrogram(spectrogram, signal, { registry }).getGrid({ size: maskSize });
    return drawable
      .filter((region) => !hasPixel(region, grid, includePartialBins))
      .map((region) => vanishingProblem(region, grid, includePartialBins));
  });
  return [...misnamedFields(regions), ...problems, ...vanishing]
    .map((problem) => (file === undefined ? problem : { ...problem, file }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
