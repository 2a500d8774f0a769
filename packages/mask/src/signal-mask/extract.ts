import { checkOptionNames, quote, TfmError } from "@tfm/core";
import { partStart } from "@tfm/core/internal";
import type { FloatArray, Signal } from "@tfm/dsp";
import type { ConcatenatedRegions, ExtractedRegion, RoiMask, SignalRegion } from "./results.js";

/** Which parts of a signal to take, and in what form. */
export interface ExtractOptions<Concatenate extends boolean = boolean> {
  /** Joins the regions of each value into one signal. Default false. */
  readonly concatenateRegions?: Concatenate;
  /** Indices, from 0, into each value's regions in order of start. Default all. */
  readonly selectedRegions?: readonly number[];
}

export function checkExtractOptions(options: ExtractOptions): void {
  checkOptionNames("extractSigRoi", ["concatenateRegions", "selectedRegions"], options);
  const { concatenateRegions = false, selectedRegions = [] } = options;
  if (typeof concatenateRegions !== "boolean") {
    const message = `concatenateRegions is ${quote(concatenateRegions)}, but must be true or false.`;
    throw new TfmError("invalid-option", message);
  }
  const isIndex = (index: number) => Number.isInteger(index) && index >= 0;
  if (!Array.isArray(selectedRegions) || !selectedRegions.every(isIndex)) {
    const message = `selectedRegions is ${quote(selectedRegions)}, but must be a list of indices, from 0, into each value's regions.`;
    throw new TfmError("invalid-option", message);
  }
}

/** A test to call on each region in order of start, as it counts those of each class. */
export function regionSelector({ selectedRegions }: ExtractOptions) {
  const wanted = selectedRegions && new Set(selectedRegions);
  const counts = new Map<number, number>();
  return ({ classIndex }: { readonly classIndex: number }): boolean => {
    const position = counts.get(classIndex) ?? 0;
    counts.set(classIndex, position + 1);
    return wanted?.has(position) ?? true;
  };
}

/** Regions end to end have no place in time. */
function joined(
  { startTime, startSample, ...signal }: Signal,
  regions: readonly SignalRegion[],
): Signal {
  const length = regions.reduce((sum, { samples: [from, to] }) => sum + to - from, 0);
  const join = (whole: FloatArray) => {
    const part =
      whole instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
    let offset = 0;
    for (const { samples } of regions) {
      part.set(whole.subarray(...samples), offset);
      offset += samples[1] - samples[0];
    }
    return part;
  };
  return { ...signal, real: join(signal.real), ...(signal.imag && { imag: join(signal.imag) }) };
}

export const extractEach = (signal: Signal, { regions }: RoiMask): ExtractedRegion[] =>
  regions.map((region) => ({
    ...region,
    signal: { ...joined(signal, [region]), ...partStart(signal, region.samples[0]) },
  }));

export function extractByValue(signal: Signal, mask: RoiMask): ConcatenatedRegions[] {
  const groups = mask.values.map((value) => ({ value, regions: [] as SignalRegion[] }));
  for (const region of mask.regions) groups[region.classIndex - 1]!.regions.push(region);
  return groups.map((group) => ({ ...group, signal: joined(signal, group.regions) }));
}
