// What is to be heard in each region of a recording.
import type { Recording } from "@tfm/io";
import type { Region } from "@tfm/labels";
import { DEFAULT_DROP, placePieces, type Sound, sourceListener } from "@tfm/mask/internal";
import { channelsFor } from "../fitting/channels.js";
import { isRetuned, tuningFinder } from "../fitting/tunings.js";
import type { Project, ProjectRecording } from "../project.js";
import { channelMap } from "./map.js";
import { channelMask } from "./mask.js";
import { type ChannelView, sourceOf, viewChannel, withoutReversed, withSettings } from "./view.js";

export interface RegionSound {
  readonly file: string;
  readonly region: Region;
  /** In absolute Hz, and dB over the noise floor. Undefined if nothing stands out. */
  readonly peak: Sound["peak"];
}

const louder = (a: Sound["peak"], b: Sound["peak"]) => (a && (!b || a.level >= b.level) ? a : b);

/** Any region that touches the map counts, however small, and whatever lies over it. */
const ALL_OF_THEM = {
  ...{ size: undefined, band: undefined, tile: undefined, normalize: undefined },
  ...{ priority: undefined, maskFormat: undefined, partialBins: true },
};

async function peaksOf(view: ChannelView, recording: Recording, abortSignal?: AbortSignal) {
  const { plan } = channelMap(view);
  const { registry } = view.project.settings;
  const reading = { channel: view.channel, abortSignal };
  const listen = sourceListener(plan.options, sourceOf(view, recording), { registry }, reading);
  const grid = plan.getGrid({ size: [1, 1] });
  const pieces = placePieces(channelMask(view, plan.options), grid).filter(({ box }) => box);
  const tuningsAt = isRetuned(view.recording) ? tuningFinder(view.recording) : undefined;
  const peaks = new Map<Region, Sound["peak"]>();
  // One at a time and in order, so that memory stays flat and a file is read from start to end.
  for (const { index, time, frequency, region } of pieces.sort((a, b) => a.time[0] - b.time[0])) {
    const shape = region.shape && "polygon" in region.shape ? region.shape : undefined;
    const [sounds] = (await listen([{ time, frequency, shape }], DEFAULT_DROP, grid)).values();
    if (sounds!.length === 0) continue;
    const peak = sounds!.map((sound) => sound.peak).reduce(louder);
    const centre = tuningsAt?.(time)[0]!.centerFrequency ?? 0;
    const absolute = peak && { ...peak, frequency: peak.frequency + centre };
    peaks.set(view.regions[index]!, louder(peaks.get(view.regions[index]!), absolute));
  }
  return peaks;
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
      const peaks = await peaksOf(withSettings(view, ALL_OF_THEM), recording, abortSignal);
      for (const [region, peak] of peaks)
        sounds.set(region, {
          file: file.name,
          region,
          peak: louder(sounds.get(region)?.peak, peak),
        });
    }
  }
  return [...sounds.values()];
}
