// The part of a plan that takes samples: maps and noise floors, of arrays and of files.
import { TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import { type Axes, gridOf, type MapView } from "./axes.js";
import type { Grid } from "./grid.js";
import type { TFMap } from "./map.js";
import { mapBuilder } from "./map-builder.js";
import { noiseFloorPass } from "./normalize/noise-floor.js";
import {
  type Background,
  normalizerOf,
  requirePower,
  requireRateFor,
} from "./normalize/normalizer.js";
import { type Normalize, parseNormalize } from "./normalize/options.js";
import { pcenRange } from "./normalize/pcen.js";
import type { CommonSpectrogramOptions, SpectrogramOptions } from "./options.js";
import { readPass, type ReadOptions, runPass } from "./pass.js";
import { checkReading, inSameUnits } from "./read-checks.js";
import {
  type FloatArray,
  type Signal,
  type SignalInfo,
  type SignalLike,
  type SignalSource,
  toSignal,
  toSignalInfo,
} from "./signal.js";
import type { Analysis } from "./spectrogram-type.js";

function checkSameSignal(planned: SignalInfo, given: SignalInfo): void {
  if (planned.length === given.length && planned.complex === given.complex) return;
  const describe = ({ length, complex }: SignalInfo) =>
    `${length} ${complex ? "complex" : "real"} samples`;
  const message = `The plan is for ${describe(planned)}, but the signal has ${describe(given)}. Make a plan for each signal.`;
  throw new TfmError("invalid-signal", message);
}

const inDecibels = ({ floor }: Background) => floor.map((power) => 10 * Math.log10(power));

export function mapMaker(
  analysis: Analysis,
  axes: Axes,
  options: SpectrogramOptions & CommonSpectrogramOptions,
  normalize: Normalize | undefined,
) {
  const { signal } = axes;
  const normalization = parseNormalize(normalize);
  if (normalization) {
    requirePower(analysis, options.type);
    requireRateFor(normalization, signal);
  }
  /** By channel. Arrays have none, as their samples may change. */
  const backgrounds = new WeakMap<SignalSource, Promise<Background>[]>();

  function floorPass() {
    requirePower(analysis, options.type);
    return noiseFloorPass(analysis, axes);
  }

  function backgroundOf(samples: Signal): Background {
    return { floor: runPass(floorPass(), samples), pcen: new Map() };
  }

  function readBackground(source: SignalSource, channel = 0): Promise<Background> {
    const known = backgrounds.get(source) ?? [];
    backgrounds.set(source, known);
    const read = async () => ({
      floor: await readPass(floorPass(), source, { channel }),
      pcen: new Map<number, Float64Array>(),
    });
    return (known[channel] ??= read());
  }

  function samplesOf(given: SignalLike): Signal {
    const samples = toSignal(given, signal.sampleRate);
    checkSameSignal(signal, toSignalInfo(samples));
    return samples;
  }

  const gridFor = (view: MapView | Grid): Grid =>
    "timeEdges" in Object(view) ? inSameUnits(view as Grid, signal) : gridOf(axes, view as MapView);

  /** The map's own pass, and any that must come before it. */
  function passesFor(grid: Grid, background: Background | undefined, reuse?: FloatArray) {
    const normalizer = background && normalizerOf(normalization!, analysis, axes, background);
    const own = mapBuilder(normalizer?.analysis ?? analysis, axes, options, grid, reuse);
    const [first] = own.steps;
    return { before: first && normalizer?.passBefore?.(first.columns[0]), own };
  }

  return {
    levelRange:
      normalization?.kind === "pcen" ? pcenRange(normalization.options) : analysis.levelRange,

    getMap(given: SignalLike, view: MapView | Grid = {}): TFMap {
      const samples = samplesOf(given);
      const { before, own } = passesFor(gridFor(view), normalization && backgroundOf(samples));
      if (before) runPass(before, samples);
      return runPass(own, samples);
    },

    async readMap(source: SignalSource, view: MapView | Grid = {}, reading: ReadOptions = {}) {
      checkReading(view as MapView, reading);
      checkSameSignal(signal, toSignalInfo(source));
      const grid = gridFor(view);
      const background = normalization && (await readBackground(source, reading.channel));
      const { before, own } = passesFor(grid, background, reading.reuse);
      if (before) await readPass(before, source, { ...reading, onProgress: undefined });
      return readPass(own, source, reading);
    },

    getNoiseFloor: (given: SignalLike) => inDecibels(backgroundOf(samplesOf(given))),

    async readNoiseFloor(source: SignalSource, reading: Pick<ReadOptions, "channel"> = {}) {
      refuseMisspelt("readNoiseFloor", ["channel"], reading);
      checkSameSignal(signal, toSignalInfo(source));
      return inDecibels(await readBackground(source, reading.channel));
    },
  };
}
