// Finds the sounds in a channel as an export does, which hears each tuning over its own noise.
import type { Interval, SignalSource, SpectrogramOptions } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import { type Listener, type Sound, type Sounds, sourceListener } from "@tfm/mask/internal";
import { isRetuned, tuningFinder } from "../fitting/tunings.js";
import { type ChannelView, sourceOf } from "./view.js";

function partOf(source: SignalSource, [first, end]: Interval): SignalSource {
  const { name, channels, complex, sampleRate } = source;
  return {
    ...{ name, channels, complex, sampleRate },
    length: end - first,
    startTime: first / sampleRate!,
    read: (from, to, channel) => source.read(first + from, first + to, channel),
  };
}

export function channelListener(
  view: ChannelView,
  recording: Recording,
  options: SpectrogramOptions,
  abortSignal?: AbortSignal,
): Listener<Promise<Sounds>> {
  const source = sourceOf(view, recording);
  const { normalize, registry } = view.project.settings;
  const listenTo = (part: SignalSource) =>
    sourceListener(options, part, { normalize, registry }, { channel: view.channel, abortSignal });
  if (!isRetuned(view.recording)) return listenTo(source);

  const tuningsAt = tuningFinder(view.recording);
  const listeners = new Map<Interval, ReturnType<typeof listenTo>>();
  return async (searches, drop, target) => {
    const sounds = new Map<string, Sound[]>();
    for (const search of searches) {
      const tunings = tuningsAt(search.time);
      for (const [i, { samples }] of tunings.entries()) {
        if (!listeners.has(samples)) listeners.set(samples, listenTo(partOf(source, samples)));
        const from = i > 0 ? samples[0] / source.sampleRate! : -Infinity;
        const to = i < tunings.length - 1 ? samples[1] / source.sampleRate! : Infinity;
        for (const [key, own] of await listeners.get(samples)!(
          [search],
          drop,
          "grid" in target ? target.grid : target,
        )) {
          const cut = own.map((sound): Sound => ({
            ...sound,
            span: [Math.max(sound.span[0], from), Math.min(sound.span[1], to)],
          }));
          sounds.set(key, i > 0 ? [...sounds.get(key)!, ...cut] : cut);
        }
      }
    }
    return sounds;
  };
}
