import type { Problem, TfmError } from "@tfm/core";
import { type Fates, keepBest } from "@tfm/project/internal";
import { sumOfPixels } from "../../class-pixels.js";
import type { DatasetFormat, TileRecord } from "../../dataset-format.js";
import type { Run } from "../../plan.js";
import { Batch } from "./batch.js";
import type { DrawnTile } from "./draw-tile.js";
import { type ExportJob, forJournal } from "./jobs.js";

/** One unit's files, and what became of its tiles and regions. */
export class UnitOutput {
  readonly #job: ExportJob;
  readonly #batch: Batch;
  readonly #archive: (NonNullable<DatasetFormat["archive"]> & { path: string }) | undefined;
  readonly #tiles: TileRecord[] = [];
  readonly #failures: Problem[] = [];
  readonly #fates: Fates = new Map();
  readonly #untightened = new Set<number>();
  #pixels: number[] = [];

  constructor(job: ExportJob, { archive }: DatasetFormat) {
    this.#job = job;
    this.#batch = new Batch(job.out, job.name);
    this.#archive = archive && {
      ...archive,
      path: archive.pathOf(job.unit.split, job.unit.number),
    };
  }

  addTile({ entry, files, fates, untightened, pixels }: DrawnTile): void {
    const archive = this.#archive;
    const paths = Object.entries(files).map(([role, file]): [string, string] => {
      if (typeof file === "string") return [role, file];
      const path = archive?.path ?? file.path;
      this.#batch.append(path, archive ? archive.entry(file) : file.content);
      return [role, path];
    });
    this.#tiles.push({ ...entry, files: Object.fromEntries(paths) });
    for (const [id, fate] of fates) keepBest(this.#fates, id, fate);
    for (const id of untightened) this.#untightened.add(id);
    if (pixels.length > 0) this.#pixels = sumOfPixels(this.#pixels, pixels);
  }

  /** For the tile of this run that starts at `start` seconds, and cannot be read. */
  addFailure({ code, detail }: TfmError, file: string, { regions }: Run, start: number): void {
    const end = start + this.#job.settings.tiling.duration;
    this.#failures.push({ severity: "error", code, message: detail, file });
    for (const { id, time } of regions)
      if (time[0] < end && time[1] > start) keepBest(this.#fates, id, "failed");
  }

  commit(): void {
    const { key, unit } = this.#job;
    if (this.#archive && this.#tiles.length > 0)
      this.#batch.append(this.#archive.path, this.#archive.end);
    this.#batch.commit(
      forJournal(unit, {
        key,
        tiles: this.#tiles,
        fates: [...this.#fates],
        failures: this.#failures,
        ...(this.#untightened.size > 0 && { untightened: [...this.#untightened] }),
        pixels: this.#pixels,
      }),
    );
  }
}
