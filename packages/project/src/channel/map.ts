// The grid that a whole channel is drawn on.
import { type Problem, TfmError } from "@tfm/core";
import {
  type Grid,
  type Interval,
  planSpectrogram,
  type Shape,
  type SpectrogramPlan,
} from "@tfm/dsp";
import { suggestSpectrogram } from "@tfm/mask";
import { classFilter } from "../fitting/classes.js";
import {
  asSingleBoxes,
  bandOnAxis,
  basebandOf,
  isRetuned,
  onMapAxes,
  shiftBand,
  tuningsOf,
} from "../fitting/tunings.js";
import type { RecordingFacts } from "../project.js";
import type { ProjectTiles } from "../tiles/project-tiles.js";
import {
  type RatedSignal,
  tileCount,
  tileGrid,
  type Tiling,
  tilingAround,
} from "../tiles/tiling.js";
import type { ChannelView } from "./view.js";

/** A channel's spectrogram, in the band and at the size of the settings. `time` takes a part. */
export interface ChannelMap {
  readonly plan: SpectrogramPlan;
  /** That of the settings, on this map's axis. */
  readonly band: Interval | undefined;
  readonly problems: readonly Problem[];
  /** On tiles: the seconds before the recording's end from which columns are blank. */
  readonly margin?: number;
  getShape(time?: Interval): Shape;
  getGrid(time?: Interval): Grid;
}

type Layout = Pick<ChannelMap, "getShape" | "getGrid">;

function ownLayout(
  plan: SpectrogramPlan,
  band: Interval | undefined,
  size: Shape | undefined,
): Layout {
  return {
    getShape: (time) => plan.getShape({ time, band, size }),
    getGrid: (time) => plan.getGrid({ time, band, size }),
  };
}

/** The tiles side by side, up to the column in which the recording ends. */
function tiledLayout(tiling: Tiling, signal: RatedSignal): Layout {
  const {
    origin,
    duration,
    shape: [rows, tileColumns],
  } = tiling;
  const step = duration / tileColumns;
  const end = signal.length / signal.sampleRate;
  const last = Math.min(
    Math.max(end, origin + step),
    origin + tileCount({ ...tiling, stride: duration }, signal) * duration,
  );
  const onAxis = tilingAround(tiling, signal.centerFrequency);

  function columnsIn([from, to]: Interval = [origin, last]): { first: number; shape: Shape } {
    const first = Math.max(0, Math.floor((from - origin) / step + 1e-6));
    const columns = Math.ceil((Math.min(to, last) - origin) / step - 1e-6) - first;
    if (columns > 0) return { first, shape: [rows, columns] };
    const message = `The time range ${from} to ${to} misses the recording, which ends at ${end}. Choose a range inside it.`;
    throw new TfmError("empty-range", message);
  }

  return {
    getShape: (time) => columnsIn(time).shape,
    getGrid(time) {
      const { first, shape } = columnsIn(time);
      const strip = { ...onAxis, shape, duration: shape[1] * step };
      return tileGrid(strip, origin + first * step, {}, end);
    },
  };
}

/** An export's tiles start anew at each retune, which one even grid can follow only on a pixel's edge. */
function checkRetunes(
  recording: RecordingFacts,
  { duration, shape, sampleRate }: Tiling,
): Problem[] {
  const samplesPerColumn = (duration * sampleRate) / shape[1];
  const isOnEdge = (columns: number) => Math.abs(columns - Math.round(columns)) < 1e-6;
  const odd = tuningsOf(recording).find(({ samples }) => !isOnEdge(samples[0] / samplesPerColumn));
  if (!odd) return [];
  const message = `An export starts new tiles at the retune at sample ${odd.samples[0]}, so from there its columns lie up to half a column from these. tfm check says what it would lose.`;
  return [{ severity: "warning", code: "tiles-after-retune", message, file: recording.name }];
}

/** `tiles` are those of a project of this recording alone, whose rate they so have. */
export function channelMap(
  { project, recording, regions }: ChannelView,
  tiles?: ProjectTiles,
): ChannelMap {
  const { settings } = project;
  const signal = onMapAxes(recording);
  const { sampleRate = 1, centerFrequency: centre = 0, complex } = signal;
  const spectrogram =
    tiles?.spectrogram ??
    settings.spectrogram ??
    suggestSpectrogram(asSingleBoxes(regions.filter(classFilter(settings)), recording), signal);
  const { normalize, registry } = settings;
  const plan = planSpectrogram(spectrogram, signal, { normalize, registry });
  const axis = shiftBand(basebandOf(sampleRate, complex), centre);
  const band = settings.band && bandOnAxis(settings.band, axis, centre);
  const layout = tiles
    ? tiledLayout(tiles.tiling, { ...signal, sampleRate })
    : ownLayout(plan, band, settings.size);
  const problems = [...plan.problems, ...(tiles ? checkRetunes(recording, tiles.tiling) : [])];
  if ((normalize ?? "none") !== "none" && isRetuned(recording)) {
    const message =
      "This map is normalised by the noise of the whole recording. An export normalises each tuning by its own.";
    problems.push({
      severity: "warning",
      code: "noise-across-retunes",
      message,
      file: recording.name,
    });
  }
  return { plan, band, problems, margin: tiles?.tiling.origin, ...layout };
}
