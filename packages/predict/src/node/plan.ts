// Which recordings there are, and the stretches of tiles that each is run in.
import { basename } from "node:path";
import { compareText, listOf, type Problem, TfmError } from "@tfm/core";
import type { DatasetDescription } from "@tfm/dataset";
import {
  channelsOfExport,
  checkRates,
  hashOf,
  labelPathsFor,
  nameBelow,
  type RecordingSource,
  rootOf,
  stampOf,
} from "@tfm/dataset/internal/node";
import type { Interval } from "@tfm/dsp";
import {
  checkChannel,
  checkTileable,
  type RecordingFacts,
  tileCount,
  tuningsOf,
} from "@tfm/project/internal";
import { collectErrors, findFiles, recordingOptionsFor } from "@tfm/project/internal/node";
import { openRecording } from "@tfm/project/node";
import type { PredictOptions, Settings } from "./options.js";
import type { Progress, Target } from "./progress.js";

/** A chunk is what a killed run loses at most, on each thread. */
const CHUNK_PIXELS = 2 ** 20;
const [FEWEST_TILES, MOST_TILES] = [4, 64];

/** Tiles in a row, of one channel between two retunes. */
export interface Chunk {
  readonly source: RecordingSource;
  readonly channel: number;
  readonly samples: Interval;
  readonly centerFrequency: number | undefined;
  /** The number of its first tile, and how many it has. */
  readonly first: number;
  readonly tiles: number;
  /** Where its result is kept until the recording is done. */
  readonly path: string;
}

export interface Planned extends Target {
  readonly sampleRate: number;
  readonly duration: number;
  /** By track, and then in order of time. */
  readonly chunks: readonly Chunk[];
}

/** All of them are named, so that every shard gives a recording the same label file. */
export async function findTargets(
  paths: string | readonly string[],
  labels: { readonly out: string; readonly extension: string; readonly runKey: string },
  settings: Settings,
  { registry, abortSignal, shard: [index, shards] = [0, 1] }: PredictOptions,
  problems: Problem[],
): Promise<Target[]> {
  const found = await findFiles(paths, { registry, abortSignal, includeSubfolders: true });
  problems.push(...found.problems);
  if (found.recordings.length === 0)
    throw new TfmError(
      "no-files",
      `There is no recording that can be read in ${listOf([paths].flat())}. tfm check says what is there.`,
    );
  // The folders that were named count, so that a new subfolder moves no label file.
  const root = rootOf(
    found.recordings.map(({ path, name }) => path.slice(0, -name.length) + basename(path)),
  );
  const named = found.recordings
    .map(({ path }) => ({ path, name: nameBelow(root, path) }))
    .sort((a, b) => compareText(a.name, b.name));
  const labelPaths = labelPathsFor(named, labels.out, labels.extension);
  const options = recordingOptionsFor(settings);
  const targets: Target[] = [];
  for (let i = index; i < named.length; i += shards) {
    const { path, name } = named[i]!;
    await collectErrors(path, problems, async () => {
      const source = { path, name, options, stamp: await stampOf(path) };
      targets.push({
        source,
        path: labelPaths[i]!,
        key: hashOf([labels.runKey, name, source.stamp]),
      });
    });
  }
  return targets;
}

function checkClipRate(sampleRate: number, { format, tiling }: DatasetDescription): void {
  if (format !== "clips" || sampleRate === tiling.sampleRate) return;
  const message = `The model takes samples at ${tiling.sampleRate} Hz, and this recording has ${sampleRate} Hz. Resample it.`;
  throw new TfmError("rate-misfit", message);
}

function checkKind(
  { name: file, complex, centerFrequency }: RecordingFacts,
  { tiling }: DatasetDescription,
): Problem[] {
  if (complex !== tiling.complex) {
    const [kind, other] = complex ? ["I and Q", "real samples"] : ["real samples", "I and Q"];
    const message = `This recording has ${kind}, and the model was trained on ${other}. Leave it out, or give --iq if its two channels are I and Q.`;
    throw new TfmError("signal-misfit", message);
  }
  const message =
    "Frequencies count from this recording's centre. For absolute ones, give --center-frequency.";
  return complex && centerFrequency === undefined
    ? [{ severity: "note", code: "baseband", message, file }]
    : [];
}

/** Reads each recording's header. One that cannot be read adds to `problems`. */
export async function planTargets(
  targets: readonly Target[],
  set: DatasetDescription,
  settings: Settings,
  { registry, abortSignal }: PredictOptions,
  progress: Progress,
  problems: Problem[],
): Promise<Planned[]> {
  const { tiling } = set;
  const wanted = set.mix
    ? [0]
    : typeof settings.channel === "number"
      ? [settings.channel]
      : await channelsOfExport(set, settings.like);
  const size = Math.min(
    Math.max(Math.round(CHUNK_PIXELS / (tiling.shape[0] * tiling.shape[1])), FEWEST_TILES),
    MOST_TILES,
  );
  const planned: Planned[] = [];
  for (const target of targets) {
    abortSignal?.throwIfAborted();
    const { source } = target;
    await collectErrors(source.path, problems, async () => {
      const recording = await openRecording(source.path, { ...source.options, registry });
      problems.push(...recording.problems.filter(({ code }) => code !== "retuned-recording"));
      checkTileable(recording);
      checkChannel(recording, settings.channel ?? 0, true);
      const sampleRate = recording.sampleRate!;
      checkClipRate(sampleRate, set);
      problems.push(...checkKind(recording, set));
      const present = wanted.filter((channel) => channel < recording.channels);
      const chunks = (present.length > 0 ? present : [0]).flatMap((channel) =>
        tuningsOf(recording).flatMap(({ samples, centerFrequency }) => {
          const all = tileCount(tiling, { length: samples[1] - samples[0], sampleRate });
          return Array.from({ length: Math.ceil(all / size) }, (_, i): Chunk => {
            const path = progress.chunkPath(target, `${channel}-${samples[0]}-${i}`);
            return {
              source,
              channel,
              samples,
              centerFrequency,
              first: i * size,
              tiles: Math.min(size, all - i * size),
              path,
            };
          });
        }),
      );
      planned.push({ ...target, sampleRate, duration: recording.length / sampleRate, chunks });
    });
  }
  problems.push(
    ...checkRates(
      planned.map(({ sampleRate }) => ({ signal: { sampleRate, length: 0 } })),
      tiling.sampleRate,
    ),
  );
  return planned;
}
