import {
  type FloatArray,
  type Grid,
  planSpectrogram,
  type Signal,
  type SignalSource,
  type TFMap,
} from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import { type Listener, type Sounds, sourceListener } from "@tfm/mask/internal";
import { asMix, atRate, type Stretch } from "@tfm/project/internal";
import { openRecording } from "@tfm/project/node";
import type { TileSettings } from "../../description.js";
import type { Run } from "../../plan.js";
import { readerWithLookBack } from "./look-back.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";

export interface TileReader {
  /** The track that it reads. */
  readonly track: Stretch;
  readMap(grid: Grid, reuse?: FloatArray): Promise<TFMap>;
  /** Finds the sounds of tightened regions. */
  readonly listen: Listener<Promise<Sounds>>;
  /** `start` and `duration` are in seconds. Where the track has no samples, there are zeros. */
  readSamples(start: number, duration: number): Promise<Signal>;
}

function padded(samples: FloatArray, before: number, length: number): FloatArray {
  const zeros = new (samples instanceof Float32Array ? Float32Array : Float64Array)(length);
  zeros.set(samples, before);
  return zeros;
}

type Reading = Pick<TileSettings, "spectrogram" | "tiling" | "mix" | "normalize">;
type Place = Pick<Run, "channel" | "samples">;

/** The first samples of the last tile, for the next to take over. Fresh memory is slow to touch. */
interface Spare {
  samples?: Signal;
}

function trackReader(
  recording: Recording,
  { channel, samples: [first, end] }: Place,
  { spectrogram, tiling, normalize }: Reading,
  registry: ExportOptions["registry"],
  spare: Spare,
): TileReader {
  const { name, complex, sampleRate = tiling.sampleRate } = recording;
  const signal = { length: end - first, sampleRate, complex };
  let opening: Promise<Signal> | undefined;
  let isOpening = false;
  const lookingBack =
    tiling.stride < tiling.duration ? readerWithLookBack(recording, channel) : undefined;
  // Without the centre frequency, which leaves it in baseband.
  const source: SignalSource = {
    ...signal,
    name,
    channels: 1,
    startTime: first / sampleRate,
    read(from, to) {
      if (lookingBack) return lookingBack(first + from, first + to);
      const samples = recording.read(first + from, first + to, channel, spare.samples);
      spare.samples = undefined;
      if (isOpening) opening = samples;
      isOpening = false;
      return samples;
    },
  };
  const options = atRate(spectrogram, tiling.sampleRate, sampleRate, registry);
  const plan = planSpectrogram(options, source, { normalize, registry });
  return {
    track: { samples: [first, end], signal },
    listen: sourceListener(options, source, { normalize, registry }),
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
      isOpening = true;
      const map = await plan.readMap(source, grid, { reuse });
      spare.samples = await opening;
      opening = undefined;
      return map;
    },
  };
}

interface OpenFile {
  readonly key: string;
  readonly registry: ExportOptions["registry"];
  readonly recording: Promise<Recording>;
}

/** For the other readers of this thread, while one still has it. */
let lastOpened: WeakRef<OpenFile> | undefined;

function openFile(
  { path, options }: RecordingSource,
  key: string,
  registry: ExportOptions["registry"],
): OpenFile {
  const last = lastOpened?.deref();
  if (last?.key === key && last.registry === registry) return last;
  const file = { key, registry, recording: openRecording(path, { ...options, registry }) };
  lastOpened = new WeakRef(file);
  // A failure is not kept, as the storage may be back for the next try.
  file.recording.catch(() => (lastOpened = undefined));
  return file;
}

/**
 * Opens runs for reading. The last one stays open, as opening an MP3 file reads all its frames, and
 * a noise floor takes a hundred reads.
 */
export function tileReaders(reading: Reading, registry?: ExportOptions["registry"]) {
  let file: OpenFile | undefined;
  let track: { key: string; reader: TileReader } | undefined;
  const spare: Spare = {};
  return async (source: RecordingSource, place: Place): Promise<TileReader> => {
    const fileKey = JSON.stringify([source.path, source.stamp, source.options]);
    const wanted = file?.key === fileKey ? file : openFile(source, fileKey, registry);
    const opened = await wanted.recording;
    file = wanted;
    const key = JSON.stringify([fileKey, place.channel, place.samples]);
    if (track?.key !== key) {
      const recording = reading.mix ? asMix(opened) : opened;
      track = { key, reader: trackReader(recording, place, reading, registry, spare) };
    }
    return track.reader;
  };
}
