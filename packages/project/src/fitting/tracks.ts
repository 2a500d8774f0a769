import type { Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { LabelFile, Region } from "@tfm/labels";
import type { Project, ProjectRecording, ProjectSettings } from "../project.js";
import type { RatedSignal } from "../tiles/tiling.js";
import { channelsFor, chosenChannels, isOnChannel, otherChannels } from "./channels.js";
import { classOf } from "./classes.js";
import type { Loss } from "./fates.js";
import { shiftBand, shiftShape, type Tuning, tuningsOf } from "./tunings.js";
import { type UnknownSpan, unknownSpansOf } from "./unknown-spans.js";

/** A row of a label file. Its position among the project's rows is its id. */
export interface LabelRow {
  readonly file: string;
  readonly region: Region;
  readonly loss: Loss | undefined;
}

/**
 * A region as a tile needs it: in seconds from the recording's start, and in baseband. Its line, score
 * and other columns are added only for a plugin's mask format.
 */
export interface TrackRegion extends Pick<Region, "line" | "score" | "shape" | "extra"> {
  readonly id: number;
  readonly time: Interval;
  readonly frequency: Interval | null;
  readonly value: string;
  /** Set on an unknown span that has a label somewhere in it, and so only gives no negatives. */
  readonly isVague?: true;
}

/** One channel between two retunes. Tiles are cut from tracks. */
export interface Track extends Tuning {
  /** Its position in the project's `recordings`. */
  readonly recording: number;
  readonly channel: number;
  /** Its position among the recording's tunings, if there are several. */
  readonly tuning: number | undefined;
  readonly signal: RatedSignal;
  readonly regions: readonly TrackRegion[];
  /** Its spans that are neither a class nor background. Their `id` is -1. */
  readonly unknown: readonly TrackRegion[];
}

/** A project's rows, and its tracks with the rows that are not lost. */
export interface LaidTracks {
  readonly rows: readonly LabelRow[];
  readonly tracks: readonly Track[];
  /** Which channels were taken. */
  readonly problems: readonly Problem[];
}

type NumberedRegion = readonly [id: number, region: UnknownSpan];

const STRANDED: Loss = { fate: "failed", reason: "its recording is missing or cannot be read" };
export const NOT_WHERE: Loss = { fate: "filtered", reason: "does not meet --where" };

/** Tiles are in seconds, and a recording without labels gives none unless that is asked for. */
export const isTiled = (
  recording: ProjectRecording,
  { settings }: Project,
): recording is ProjectRecording & RatedSignal =>
  recording.sampleRate !== undefined &&
  (recording.labels.length > 0 || settings.includeUnlabeled === true);

function regionsOnTuning(
  regions: readonly NumberedRegion[],
  span: Interval,
  centre = 0,
): TrackRegion[] {
  return regions
    .filter(([, { time }]) => time[0] < span[1] && time[1] >= span[0])
    .map(([id, region]) => ({
      id,
      time: region.time,
      value: classOf(region),
      frequency: region.frequency ? shiftBand(region.frequency, -centre) : null,
      ...(!region.ignore && shiftShape(region, -centre)),
      ...(region.isVague && { isVague: true }),
    }));
}

function tracksOfChannel(
  recording: ProjectRecording & RatedSignal,
  regions: readonly NumberedRegion[],
  unknown: readonly NumberedRegion[],
): Omit<Track, "recording" | "channel">[] {
  const { sampleRate, complex } = recording;
  return tuningsOf(recording).map(({ samples, centerFrequency }, index, { length }) => {
    const start = index === 0 ? -Infinity : samples[0] / sampleRate;
    const span = [start, samples[1] / sampleRate] as const;
    return {
      samples,
      centerFrequency,
      tuning: length > 1 ? index : undefined,
      signal: { length: samples[1] - samples[0], sampleRate, complex },
      regions: regionsOnTuning(regions, span, centerFrequency),
      unknown: regionsOnTuning(unknown, span, centerFrequency),
    };
  });
}

function channelProblems(
  recording: ProjectRecording,
  taken: readonly number[],
  wanted: ProjectSettings["channel"],
): Problem[] {
  return wanted === undefined
    ? chosenChannels(recording, taken)
    : recording.labels.flatMap((file) => otherChannels(file, wanted, true));
}

/** What could not be read has no region, and counts as one that failed. */
function unreadRow(file: string, line: number | undefined, reason: string): LabelRow {
  return { file, region: { time: [0, 0], value: null, line }, loss: { fate: "failed", reason } };
}

const badRowsOf = ({ name, gaps = [] }: LabelFile): LabelRow[] =>
  gaps
    .filter(({ cause }) => cause === "unreadable")
    .map(({ line, message = "" }) => unreadRow(name, line, `cannot be read: ${message}`));

/** Numbers every region, sets aside those that no tile can show, and puts the others on tracks. */
export function layTracks(project: Project): LaidTracks {
  const wanted = project.settings.channel;
  const rows: LabelRow[] = [];
  const tracks: Track[] = [];
  const problems: Problem[] = [];

  /** Gives back the regions that are not lost. */
  function addRows({ labels, lossOf }: Pick<ProjectRecording, "labels" | "lossOf">) {
    const kept: NumberedRegion[] = [];
    for (const { name: file, regions, filtered = [] } of labels) {
      for (const region of regions) {
        const loss = lossOf(region);
        if (!loss) kept.push([rows.length, region]);
        rows.push({ file, region, loss });
      }
      for (const region of filtered) rows.push({ file, region, loss: NOT_WHERE });
    }
    for (const row of labels.flatMap(badRowsOf)) rows.push(row);
    return kept;
  }

  for (const [index, recording] of project.recordings.entries()) {
    const kept = addRows(recording);
    if (!isTiled(recording, project)) continue;
    const unknown = unknownSpansOf(recording).map((span): NumberedRegion => [-1, span]);
    // Where every label is unknown, their channels are still the ones that someone listened to.
    const channels = channelsFor(
      (kept.length > 0 ? kept : unknown).map(([, region]) => region),
      wanted,
      project.settings.usualChannels?.filter((channel) => channel < recording.channels),
    );
    problems.push(...channelProblems(recording, channels, wanted));
    for (const channel of channels) {
      const isOwn = ([, region]: NumberedRegion) => isOnChannel(region, wanted ?? channel);
      const own = kept.filter((each) => isOwn(each) && !recording.lossOf(each[1], channel));
      for (const track of tracksOfChannel(recording, own, unknown.filter(isOwn)))
        tracks.push({ ...track, recording: index, channel });
    }
  }
  for (const labels of project.stranded) addRows({ labels, lossOf: () => STRANDED });
  for (const { file, line, message } of project.damaged ?? [])
    rows.push(unreadRow(file!, line, `its whole file cannot be read: ${message}`));
  return { rows, tracks, problems };
}
