import { type OptionSchema, type Problem, quote, type TaskOptions, TfmError } from "@tfm/core";
import { predictionSettings } from "@tfm/dataset/internal";
import type { ExportOptions, PredictionOptions } from "@tfm/dataset/node";
import { CHANNEL_OPTION, READING_OPTIONS, TILE_OPTIONS } from "@tfm/project/internal";
import type { RecordingOptions } from "@tfm/project/node";

interface OwnOptions extends Omit<RecordingOptions, "storedName"> {
  /** The export that the model was trained on. Its spectrogram, tiles and levels are repeated. */
  readonly like: string;
  /** What turns the model's output into probabilities. By default its values tell. */
  readonly activation?: "softmax" | "sigmoid" | "none";
  /** From 0, or `mix`. By default the channels that the set was cut from. */
  readonly channel?: number | "mix";
  /** In percent. By default the set's. */
  readonly tileOverlap?: number;
  /** Threads. By default one a core. The output is the same for any number. */
  readonly jobs?: number;
}

/** How a model is run, and which of its predictions are written. */
export interface PredictOptions extends OwnOptions, PredictionOptions, TaskOptions {
  /** Only part `index`, from 0, of `count` of the recordings. */
  readonly shard?: readonly [index: number, count: number];
  /** Told of each problem as it is found. */
  readonly onProblem?: (problem: Problem) => void;
  /** Unless it came from `loadPlugins`, all runs on this thread. */
  readonly registry?: ExportOptions["registry"];
}

const text = { type: "string", description: "" } as const;
const hertz = { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "" } as const;

const SCHEMA: OptionSchema<OwnOptions> = {
  like: text,
  activation: { ...text, enum: ["softmax", "sigmoid", "none"] },
  channel: CHANNEL_OPTION,
  tileOverlap: TILE_OPTIONS.tileOverlap,
  jobs: { type: "integer", minimum: 1, maximum: 1024, description: "" },
  ...READING_OPTIONS,
  ...{ sampleRate: hertz, centerFrequency: hertz },
  ...{ variable: text, sampleRateVariable: text, dataType: text, signalFormat: text },
};

/** Those that are plain data, checked and with their defaults. */
export function settingsOf({
  abortSignal,
  onProgress,
  onProblem,
  registry,
  shard = [0, 1],
  ...plain
}: PredictOptions) {
  const settings = predictionSettings("predictFiles", SCHEMA, plain);
  if (!settings.like)
    throw new TfmError(
      "invalid-option",
      "predictFiles needs like: the export that the model was trained on.",
    );
  const [index, shards] = Array.isArray(shard) ? shard : [];
  if (!(Number.isInteger(index) && Number.isInteger(shards) && index! >= 0 && index! < shards!))
    throw new TfmError(
      "invalid-option",
      `shard is ${quote(shard)}, but must be [index, count], with the index from 0.`,
    );
  return settings;
}

export type Settings = ReturnType<typeof settingsOf>;
