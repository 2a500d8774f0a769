// Feeds a search for sounds, from an array or from a file.
import {
  type FloatArray,
  type Grid,
  planSpectrogram,
  type Signal,
  type SignalSource,
  type SpectrogramContext,
  type SpectrogramOptions,
  type TFMap,
} from "@tfm/dsp";
import type { Search, Sounds } from "./sound.js";
import { SoundFinder } from "./sound-finder.js";

/** Gives the sounds that show on a grid. With the map that was made on it, little is computed twice. */
export type Listener<Result> = (
  searches: readonly Search[],
  drop: number,
  target: Grid | TFMap,
) => Result;

/** Sounds are found in plain dB, however the map is shown. */
function plainPlan(
  options: SpectrogramOptions,
  signal: Signal | SignalSource,
  { normalize = "none", ...context }: SpectrogramContext,
) {
  const plain = { ...options, useDecibels: true, minimumThreshold: undefined };
  const isPlain =
    normalize === "none" && options.useDecibels !== false && options.minimumThreshold === undefined;
  const partsOf = (target: Grid | TFMap): [Grid, TFMap?] =>
    "grid" in target ? [target.grid, isPlain ? target : undefined] : [target];
  return { plan: planSpectrogram(plain, signal, context), partsOf };
}

export function arrayListener(
  options: SpectrogramOptions,
  samples: Signal,
  context: SpectrogramContext,
): Listener<Sounds> {
  const { plan, partsOf } = plainPlan(options, samples, context);
  return (searches, drop, target) => {
    const finder = new SoundFinder(plan, plan.getNoiseFloor(samples));
    const search = finder.search(searches, drop, ...partsOf(target));
    let step = search.next();
    while (!step.done) step = search.next(plan.getMap(samples, { columns: step.value }));
    return step.value;
  };
}

/** For one channel. Its noise floor is read when the first region needs it. */
export function sourceListener(
  options: SpectrogramOptions,
  source: SignalSource,
  context: SpectrogramContext,
  { channel, abortSignal }: { readonly channel?: number; readonly abortSignal?: AbortSignal } = {},
): Listener<Promise<Sounds>> {
  let plain: ReturnType<typeof plainPlan> | undefined;
  let finder: SoundFinder | undefined;
  let reuse: FloatArray | undefined;
  return async (searches, drop, target) => {
    if (searches.length === 0) return new Map();
    const { plan, partsOf } = (plain ??= plainPlan(options, source, context));
    finder ??= new SoundFinder(plan, await plan.readNoiseFloor(source, { channel }));
    const search = finder.search(searches, drop, ...partsOf(target));
    let step = search.next();
    while (!step.done) {
      const reading = { channel, abortSignal, reuse };
      const map = await plan.readMap(source, { columns: step.value }, reading);
      reuse = map.data;
      step = search.next(map);
    }
    return step.value;
  };
}
