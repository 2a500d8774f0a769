import { TfmError } from "@tfm/core";
import type { FloatArray } from "@tfm/dsp";
import { bandOf } from "@tfm/project/internal";
import type { TileSettings } from "../../description.js";
import { findDatasetFormat, listDatasetFormats } from "../../formats/index.js";
import type { Run, Unit } from "../../plan.js";
import { type DrawnTile, drawTile, type TileDrawing } from "./draw-tile.js";
import { freeMemory } from "./free-memory.js";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { readTile } from "./tile-content.js";
import { type TileReader, tileReaders } from "./tile-reader.js";
import { UnitOutput } from "./unit-output.js";

/** Writes the jobs of one export, in turn. A recording and a map's memory serve from one to the next. */
class ExportWriter {
  readonly #making: TileDrawing;
  readonly #open: ReturnType<typeof tileReaders>;
  readonly #isBuiltIn: boolean;
  #spare: FloatArray | undefined;

  constructor(settings: TileSettings, registry: ExportOptions["registry"]) {
    this.#making = { settings, registry, format: findDatasetFormat(settings.format, registry) };
    this.#isBuiltIn = listDatasetFormats().includes(this.#making.format);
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
          drawn = await this.#draw(reader, planned, run, source, job.unit);
        } catch (error) {
          if (!(error instanceof TfmError)) throw error;
          output.addFailure(error, source.path, run, planned.start);
        }
        // Outside the `try`, as a disk that takes no more is no fault of this tile.
        if (drawn) output.addTile(drawn);
        // A plugin may keep what it was given.
        if (drawn && this.#isBuiltIn) freeMemory(drawn.made);
        onTile?.();
      }
    }
    output.commit();
  }

  async #draw(
    reader: TileReader,
    { id, imageId, start, centeredOn }: Run["tiles"][number],
    run: Run,
    { name: recording }: RecordingSource,
    { split }: Unit,
  ): Promise<DrawnTile> {
    const content = await readTile(reader, run, start, this.#making, this.#spare);
    this.#spare = content.map.data;
    const { channel, centerFrequency } = run;
    const time = [start, content.map.grid.timeEdges.at(-1)!] as const;
    const frequency = bandOf(this.#making.settings.tiling);
    const place = {
      id,
      imageId,
      recording,
      channel,
      split,
      time,
      frequency,
      centerFrequency,
      centeredOn,
    };
    return drawTile(place, content, this.#making);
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
