import {
  type FloatArray,
  type Grid,
  planSpectrogram,
  type Signal,
  type SignalSource,
  type TFMap,
} from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import { asMix, atRate, type Stretch } from "@tfm/project/internal";
import { openRecording } from "@tfm/project/node";
import type { TileSettings } from "../../description.js";
import type { Run } from "../../plan.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";

export interface TileReader {
  /** The track that it reads. */
  readonly track: Stretch;
  readMap(grid: Grid, reuse?: FloatArray): Promise<TFMap>;
  /** `start` and `duration` are in seconds. Where the track has no samples, there are zeros. */
  readSamples(start: number, duration: number): Promise<Signal>;
}

function padded(samples: FloatArray, before: number, length: number): FloatArray {
  const zeros = new (samples instanceof Float32Array ? Float32Array : Float64Array)(length);
  zeros.set(samples, before);
  return zeros;
}

/** Opens runs for reading. The last recording stays open, as opening an MP3 file reads all its frames. */
export function tileReaders(
  { spectrogram, tiling, mix }: Pick<TileSettings, "spectrogram" | "tiling" | "mix">,
  registry?: ExportOptions["registry"],
) {
  let last: { path: string; stamp: string; recording: Recording } | undefined;
  /** The first samples of the last tile, for the next to take over. Fresh memory is slow to touch. */
  let spare: Signal | undefined;
  return async (
    { path, stamp, options }: RecordingSource,
    { channel, samples: [first, end] }: Pick<Run, "channel" | "samples">,
  ): Promise<TileReader> => {
    if (last?.path !== path || last.stamp !== stamp) {
      last = { path, stamp, recording: await openRecording(path, { ...options, registry }) };
    }
    const recording = mix ? asMix(last.recording) : last.recording;
    const { name, complex, sampleRate = tiling.sampleRate } = recording;
    // Without the centre frequency, which leaves it in baseband.
    const source: Omit<SignalSource, "read"> = {
      name,
      complex,
      sampleRate,
      channels: 1,
      length: end - first,
      startTime: first / sampleRate,
    };
    const plan = planSpectrogram(
      atRate(spectrogram, tiling.sampleRate, sampleRate, registry),
      source,
      { registry },
    );
    return {
      track: { samples: [first, end], signal: { length: end - first, sampleRate, complex } },
      async readSamples(start, duration) {
        const from = Math.round(start * sampleRate);
        const length = Math.round(duration * sampleRate);
        const inTrack = (sample: number) => Math.min(Math.max(sample, first), end);
        const { real, imag } = await recording.read(inTrack(from), inTrack(from + length), channel);
        const before = Math.min(Math.max(first - from, 0), length);
        return {
          real: padded(real, before, length),
          ...(imag && { imag: padded(imag, before, length) }),
          sampleRate,
          startTime: from / sampleRate,
        };
      },
      async readMap(grid, reuse) {
        let opening: Promise<Signal> | undefined;
        function read(from: number, to: number): Promise<Signal> {
          const samples = recording.read(first + from, first + to, channel, spare);
          spare = undefined;
          opening ??= samples;
          return samples;
        }
        const map = await plan.readMap({ ...source, read }, grid, { reuse });
        spare = await opening;
        return map;
      },
    };
  };
}
