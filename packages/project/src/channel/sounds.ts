// What is to be heard in each region of a recording.
import type { Interval } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import type { Region } from "@tfm/labels";
import { DEFAULT_DROP, placePieces, type Sound } from "@tfm/mask/internal";
import { channelsFor } from "../fitting/channels.js";
import { isRetuned, tuningFinder } from "../fitting/tunings.js";
import type { Project, ProjectRecording } from "../project.js";
import { channelListener } from "./listener.js";
import { channelMap } from "./map.js";
import { channelMask } from "./mask.js";
import { type ChannelView, viewChannel, withoutReversed, withSettings } from "./view.js";

export interface RegionSound {
  readonly file: string;
  readonly region: Region;
  /** In absolute Hz, and dB over the noise floor. Undefined if nothing stands out. */
  readonly peak: Sound["peak"];
  /** The loudest that is unlabelled in its band just before or after it, in dB over the floor. */
  readonly beside: number;
}

type Heard = Pick<RegionSound, "peak" | "beside">;

/** How far beside a region to listen, in its own durations, and at most in seconds. */
const [REACH, LONGEST_REACH] = [2, 10];

const louder = (a: Sound["peak"], b: Sound["peak"]) => (a && (!b || a.level >= b.level) ? a : b);

const together = (a: Heard | undefined, b: Heard): Heard => ({
  peak: louder(a?.peak, b.peak),
  beside: Math.max(a?.beside ?? 0, b.beside),
});

/** The spans on either side of one, which end where other regions do. */
function sidesOf([from, to]: Interval, earlierEnd: number, laterStart = Infinity): Interval[] {
  const reach = Math.min(REACH * (to - from), LONGEST_REACH);
  const sides: Interval[] = [
    [Math.max(from - reach, earlierEnd), from],
    [Math.max(to, earlierEnd), Math.min(to + reach, laterStart)],
  ];
  return sides.filter(([start, end]) => start < end);
}

/** Any region that touches the map counts, however small, and whatever lies over it. */
const ALL_OF_THEM = {
  ...{ size: undefined, band: undefined, tile: undefined, normalize: undefined },
  ...{ priority: undefined, maskFormat: undefined, partialBins: true },
};

async function listenTo(view: ChannelView, recording: Recording, abortSignal?: AbortSignal) {
  const { plan } = channelMap(view);
  const listen = channelListener(view, recording, plan.options, abortSignal);
  const grid = plan.getGrid({ size: [1, 1] });
  const pieces = placePieces(channelMask(view, plan.options), grid).filter(({ box }) => box);
  const tuningsAt = isRetuned(view.recording) ? tuningFinder(view.recording) : undefined;
  const heard = new Map<Region, Heard>();
  // One at a time and in order, so that memory stays flat and a file is read from start to end.
  pieces.sort((a, b) => a.time[0] - b.time[0]);
  let labelledUntil = -Infinity;
  for (const [i, { index, time, frequency, region }] of pieces.entries()) {
    const shape = region.shape && "polygon" in region.shape ? region.shape : undefined;
    const sides = sidesOf(time, labelledUntil, pieces[i + 1]?.time[0]);
    labelledUntil = Math.max(labelledUntil, time[1]);
    const [own] = (await listen([{ time, frequency, shape }], DEFAULT_DROP, grid)).values();
    if (own!.length === 0) continue;
    const others = await listen(
      sides.map((side) => ({ time: side, frequency })),
      DEFAULT_DROP,
      grid,
    );
    const peak = own!.map((sound) => sound.peak).reduce(louder);
    const centre = tuningsAt?.(time)[0]!.centerFrequency ?? 0;
    const found = {
      peak: peak && { ...peak, frequency: peak.frequency + centre },
      beside: Math.max(0, ...[...others.values()].flat().map((sound) => sound.peak?.level ?? 0)),
    };
    heard.set(view.regions[index]!, together(heard.get(view.regions[index]!), found));
  }
  return heard;
}

/** For each region that reaches a map. One of several channels has its loudest. */
export async function measureSounds(
  project: Project,
  labelled: ProjectRecording,
  recording: Recording,
  abortSignal?: AbortSignal,
): Promise<RegionSound[]> {
  const sounds = new Map<Region, RegionSound>();
  for (const file of labelled.labels) {
    for (const channel of channelsFor(file.regions, project.settings.channel)) {
      if (channel >= labelled.channels) continue;
      const view = withoutReversed(viewChannel(project, labelled, file, channel));
      const heard = await listenTo(withSettings(view, ALL_OF_THEM), recording, abortSignal);
      for (const [region, found] of heard)
        sounds.set(region, { file: file.name, region, ...together(sounds.get(region), found) });
    }
  }
  return [...sounds.values()];
}
