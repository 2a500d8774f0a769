// A radio recording that was retuned has no single frequency axis, so it is drawn in baseband.
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { movedShape } from "@tfm/labels/internal";
import type { RecordingFacts } from "../project.js";

/** The stretch between two retunes. Audio has one, with no centre. */
export interface Tuning {
  readonly samples: Interval;
  /** In Hz. */
  readonly centerFrequency?: number;
}

export const isRetuned = ({ captures, centerFrequency }: RecordingFacts): boolean =>
  captures.some((capture) => capture.centerFrequency !== centerFrequency);

/** In order, and at least one. */
export function tuningsOf({ captures, length }: RecordingFacts): Tuning[] {
  const retunes = captures.filter(
    ({ start, centerFrequency }, i) =>
      i === 0 || (centerFrequency !== captures[i - 1]!.centerFrequency && start < length),
  );
  const tunings = retunes
    .map(({ start, centerFrequency }, i) => ({
      samples: [i === 0 ? 0 : start, retunes[i + 1]?.start ?? length] as const,
      centerFrequency,
    }))
    .filter(({ samples }) => samples[1] > samples[0]);
  return tunings.length > 0 ? tunings : [{ samples: [0, length] }];
}

/** Finds the tunings that a span meets: at least one, as the outer ones last for ever. */
export function tuningFinder(recording: RecordingFacts): (time: Interval) => Tuning[] {
  const { sampleRate = 1 } = recording;
  const tunings = tuningsOf(recording);
  function indexAt(sample: number): number {
    let low = 0;
    for (let high = tunings.length - 1; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (tunings[middle]!.samples[0] <= sample) low = middle;
      else high = middle - 1;
    }
    return low;
  }
  return ([from, to]) => {
    // In whole samples, so that rounding leaves no sliver beyond a retune.
    const first = indexAt(Math.round(from * sampleRate));
    const last = indexAt(Math.round(to * sampleRate) - 1);
    return tunings.slice(first, Math.max(first, last) + 1);
  };
}

export const shiftBand = ([low, high]: Interval, hertz: number): Interval => [
  low + hertz,
  high + hertz,
];

/** A region's shape, if it has one, to spread into the shifted region. */
export const shiftShape = (region: Pick<Region, "shape">, hertz: number): Pick<Region, "shape"> =>
  movedShape(
    region,
    (time) => time,
    (frequency) => frequency + hertz,
  );

/** The recording as its map has it: without a centre frequency, if it has several. */
export const onMapAxes = <Facts extends RecordingFacts>(recording: Facts): Facts =>
  isRetuned(recording) ? { ...recording, centerFrequency: undefined } : recording;

/** Puts regions on the map's axes. One that crosses a retune becomes a piece for each tuning. */
export function pieceCutter(recording: RecordingFacts): (region: Region) => Region[] {
  if (!isRetuned(recording)) return (region) => [region];
  const { sampleRate = 1 } = recording;
  const tuningsAt = tuningFinder(recording);
  return (region) => {
    const { time, frequency } = region;
    if (!frequency) return [region];
    return tuningsAt(time).map(({ samples, centerFrequency = 0 }, i, { length }) => ({
      ...region,
      time: [
        i === 0 ? time[0] : samples[0] / sampleRate,
        i === length - 1 ? time[1] : samples[1] / sampleRate,
      ],
      frequency: shiftBand(frequency, -centerFrequency),
      ...shiftShape(region, -centerFrequency),
    }));
  };
}

/** The band that a signal holds, in Hz and in baseband. */
export const basebandOf = (sampleRate: number, complex = false): Interval => [
  complex ? -sampleRate / 2 : 0,
  sampleRate / 2,
];

export const bandsMeet = (a: Interval, b: Interval): boolean => a[0] < b[1] && b[0] < a[1];

/**
 * Each region as one box on the map's axes, for measuring and checking. One that crosses a retune
 * keeps its whole span, at the first tuning that receives it.
 */
export function asSingleBoxes(
  regions: readonly Region[],
  recording: RecordingFacts,
): readonly Region[] {
  if (!isRetuned(recording)) return regions;
  const piecesOf = pieceCutter(recording);
  const received = basebandOf(recording.sampleRate ?? Infinity, recording.complex);
  return regions.map((region) => {
    const pieces = piecesOf(region);
    const piece = pieces.find(({ frequency }) => frequency && bandsMeet(frequency, received));
    return { ...(piece ?? pieces[0]!), time: region.time };
  });
}

/** A radio band may be set in absolute Hz or in baseband. One that misses `axis` is tried the other way. */
export function bandOnAxis(band: Interval, axis: Interval, shift: number): Interval {
  const shifted = shiftBand(band, shift);
  return !bandsMeet(band, axis) && bandsMeet(shifted, axis) ? shifted : band;
}
