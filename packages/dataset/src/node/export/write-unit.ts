import { TfmError } from "@tfm/core";
import type { FloatArray } from "@tfm/dsp";
import { bandOf, gridOfTile } from "@tfm/project/internal";
import type { TileSettings } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import type { Run, Unit } from "../../plan.js";
import { type DrawnTile, drawTile, type TileContent, type TileMaking } from "./draw-tile.js";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { type TileReader, tileReaders } from "./tile-reader.js";
import { UnitOutput } from "./unit-output.js";

/** Writes the jobs of one export, in turn. A recording and a map's memory serve from one to the next. */
class ExportWriter {
  readonly #making: TileMaking;
  readonly #open: ReturnType<typeof tileReaders>;
  #spare: FloatArray | undefined;

  constructor(settings: TileSettings, registry: ExportOptions["registry"]) {
    this.#making = { settings, registry, format: findDatasetFormat(settings.format, registry) };
    this.#open = tileReaders(settings, registry);
  }

  async write(job: ExportJob, onTile?: () => void): Promise<void> {
    const output = new UnitOutput(job, this.#making.format);
    for (const [index, run] of job.unit.runs.entries()) {
      const source = job.sources[index]!;
      let opening: Promise<TileReader> | undefined;
      for (const planned of run.tiles) {
        let drawn: DrawnTile | undefined;
        try {
          const reader = await (opening ??= this.#open(source, run));
          drawn = drawTile(await this.#read(reader, planned, run, source, job.unit), this.#making);
        } catch (error) {
          if (!(error instanceof TfmError)) throw error;
          output.addFailure(error, source.path, run, planned.start);
        }
        // Outside the `try`, as a disk that takes no more is no fault of this tile.
        if (drawn) output.addTile(drawn);
        onTile?.();
      }
    }
    output.commit();
  }

  async #read(
    reader: TileReader,
    { id, imageId, start }: Run["tiles"][number],
    { channel, centerFrequency, regions, unknown }: Run,
    { name: recording }: RecordingSource,
    { split }: Unit,
  ): Promise<TileContent> {
    const { tiling } = this.#making.settings;
    const grid = gridOfTile(reader.track, tiling, start);
    const time = [start, grid.timeEdges.at(-1)!] as const;
    const frequency = bandOf(tiling);
    const map = await reader.readMap(grid, this.#spare);
    this.#spare = map.data;
    const { needsSamples } = this.#making.format;
    return {
      entry: { id, imageId, recording, channel, split, time, frequency, centerFrequency },
      track: reader.track,
      map,
      samples: needsSamples ? await reader.readSamples(start, tiling.duration) : undefined,
      unknown: unknown?.filter((span) => span.time[0] < time[1] && span.time[1] >= time[0]),
      regions: regions.filter((region) => region.time[0] <= time[1] && region.time[1] >= time[0]),
    };
  }
}

/** A thread's means of writing jobs, in turn. `onTile` may throw, to stop between two tiles. */
export function unitWriter(
  registry: ExportOptions["registry"],
  onTile?: () => void,
): (job: ExportJob) => Promise<void> {
  let last: { planHash: string; writer: ExportWriter } | undefined;
  return (job) => {
    if (last?.planHash !== job.planHash)
      last = { planHash: job.planHash, writer: new ExportWriter(job.settings, registry) };
    return last.writer.write(job, onTile);
  };
}
