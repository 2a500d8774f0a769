// One thread's work: tiles through the model, and what it found to the chunk's file.
import { type Problem, TfmError } from "@tfm/core";
import { writeFiles } from "@tfm/core/node";
import type { DatasetDescription } from "@tfm/dataset";
import type { Prediction, PredictionSettings, Run, SeenTile } from "@tfm/dataset/internal";
import { type LevelCounts, type TileReader, tileReaders } from "@tfm/dataset/internal/node";
import type { FloatArray, Interval, TFMap } from "@tfm/dsp";
import { gridOfTile, tileStart } from "@tfm/project/internal";
import { BAD_OUTPUT } from "../activation.js";
import { pictureInput, samplesInput } from "../model-input.js";
import { type Fit, readOutput } from "../read-output.js";
import type { Model } from "./model.js";
import type { PredictOptions } from "./options.js";
import type { Chunk } from "./plan.js";

/** All that a thread needs, as plain data. */
export interface Setup {
  readonly modelPath: string;
  readonly set: DatasetDescription;
  readonly fit: Fit;
  readonly settings: PredictionSettings;
}

type Bare<Item> = Omit<Item, "tile">;

export interface ChunkResult {
  readonly tiles: { tile: SeenTile; boxes: Bare<Prediction>[]; runs: Bare<Run>[] }[];
  /** One for each tile that could not be read. */
  readonly failures: Problem[];
  readonly levels: Record<keyof LevelCounts, number>;
}

/** One pixel in this many is counted. A prime, so that it meets every row and column. */
const LEVEL_STRIDE = 251;
/** In dB: padding and silence, which say nothing of the gain. */
const FLOOR = -200;

function countLevels(
  { data, unit }: TFMap,
  [low, high]: Interval,
  levels: ChunkResult["levels"],
): void {
  for (let i = 0; unit === "dB" && i < data.length; i += LEVEL_STRIDE)
    if (data[i]! > FLOOR) levels[data[i]! < low ? "below" : data[i]! > high ? "above" : "within"]++;
}

const bare = <Item extends { tile: SeenTile }>({ tile, ...item }: Item): Bare<Item> => item;

export function chunkRunner(
  model: Model,
  { set, fit, settings }: Setup,
  registry: PredictOptions["registry"],
  onTile: () => void,
): (chunk: Chunk) => Promise<void> {
  const { tiling } = set;
  const { dims, picture } = fit.input;
  const open = tileReaders(set, registry);
  let spare: FloatArray | undefined;

  async function inputAt(reader: TileReader, start: number, { levels }: ChunkResult) {
    if (!picture) return samplesInput(await reader.readSamples(start, tiling.duration));
    const map = await reader.readMap(gridOfTile(reader.track, tiling, start), spare);
    spare = map.data;
    countLevels(map, set.dbRange, levels);
    return pictureInput(map, picture, set);
  }

  return async (chunk) => {
    const { source, channel, centerFrequency } = chunk;
    const result: ChunkResult = {
      tiles: [],
      failures: [],
      levels: { below: 0, within: 0, above: 0 },
    };
    for (let number = chunk.first; number < chunk.first + chunk.tiles; number++) {
      try {
        const reader = await open(source, chunk);
        const start = tileStart(reader.track, tiling, number);
        const time = [start, start + tiling.duration] as const;
        const tile = { recording: source.name, channel, centerFrequency, time, split: "all" };
        const outputs = await model.run(dims, await inputAt(reader, start, result));
        const { boxes, runs } = readOutput(outputs, tile, fit, set, settings);
        // A last tile is padded past the retune that ends its track.
        const end = chunk.samples[1] / reader.track.signal.sampleRate;
        const cut = (box: Prediction): Prediction =>
          box.isWholeBand ? { ...box, time: [box.time[0], Math.min(box.time[1], end)] } : box;
        result.tiles.push({ tile, boxes: boxes.map(cut).map(bare), runs: runs.map(bare) });
      } catch (error) {
        if (!(error instanceof TfmError) || [BAD_OUTPUT, "model-misfit"].includes(error.code))
          throw error;
        result.failures.push({
          severity: "error",
          code: error.code,
          message: error.detail,
          file: source.path,
        });
      }
      onTile();
    }
    await writeFiles({ [chunk.path]: JSON.stringify(result) });
  };
}
