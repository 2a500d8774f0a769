import type { Interval } from "@tfm/dsp";

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => power * factor >= least * (1 - 1e-9))!;
}

/** The multiples of `step` within an interval, ends included. */
export function multiplesIn([low, high]: Interval, step: number): number[] {
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

/** Numbers with as many decimals as the finest of them needs, and a true minus sign. */
export function formatTicks(values: readonly number[]): string[] {
  let decimals = 0;
  const isExact = (value: number) => Number(value.toFixed(decimals)) === value;
  while (decimals < 20 && !values.every(isExact)) decimals++;
  return values.map((value) => value.toFixed(decimals).replace("-", "−"));
}

/** What ticks must fit into. */
export interface TickRoom {
  /** The axis's length, in figure units. */
  readonly length: number;
  /** The least distance between ticks that carry such labels. */
  readonly spacing: (labels: readonly string[]) => number;
  /** 1 where only whole numbers mean something. */
  readonly finestStep?: number;
}

/** Two round values far apart, if they have room: one tick alone gives an axis no scale. */
function outerTicks(extent: Interval, room: TickRoom): number[] | undefined {
  const span = extent[1] - extent[0];
  const values = multiplesIn(extent, roundStep(Math.max(span / 5, room.finestStep ?? 0)));
  if (values.length < 2) return undefined;
  const [first, last] = [values[0]!, values.at(-1)!];
  const fits = ((last - first) / span) * room.length >= room.spacing(formatTicks([first, last]));
  return fits ? [first, last] : undefined;
}

/** Evenly spaced round values, as many as have room. */
export function linearTicks(extent: Interval, room: TickRoom): number[] {
  const span = extent[1] - extent[0];
  let step = roundStep(Math.max((span * room.spacing([])) / room.length, room.finestStep ?? 0));
  for (; ; step = roundStep(step * 1.5)) {
    const ticks = multiplesIn(extent, step);
    if (ticks.length < 2) return outerTicks(extent, room) ?? ticks;
    if ((step / span) * room.length >= room.spacing(formatTicks(ticks))) return ticks;
  }
}

/** Round values on an uneven axis, the roundest first served. `shareOf` places one, from 0 to 1. */
export function warpedTicks(
  extent: Interval,
  room: TickRoom,
  shareOf: (value: number) => number,
): number[] {
  const [low, high] = extent;
  const ticks: number[] = [];
  const offer = (value: number, slack: number) => {
    const least = slack * room.spacing(formatTicks([...ticks, value]));
    const isClear = (tick: number) =>
      Math.abs(shareOf(tick) - shareOf(value)) * room.length >= least;
    if (value >= low && value <= high && ticks.every(isClear)) ticks.push(value);
  };
  const top = Math.floor(Math.log10(Math.max(-low, high)));
  offer(0, 1);
  for (const factor of [1, 2, 5]) {
    for (let power = top; power > top - 4; power--) offer(Number(`${factor}e${power}`), 0.6);
  }
  for (const parts of [2, 5, 10]) {
    for (const value of multiplesIn(extent, roundStep((high - low) / parts))) offer(value, 1);
  }
  return ticks.sort((a, b) => a - b);
}
