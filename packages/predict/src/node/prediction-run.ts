import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { count, type Problem } from "@tfm/core";
import { emptyTally, keptRegions, labelText } from "@tfm/dataset/internal";
import { readText, runOnThreads, startThread } from "@tfm/dataset/internal/node";
import { collectErrors } from "@tfm/project/internal/node";
import { joinChunks } from "./join-chunks.js";
import type { Model } from "./model.js";
import type { PredictOptions } from "./options.js";
import type { Chunk, Planned } from "./plan.js";
import { type Outcome, type Progress, readState, type Target } from "./progress.js";
import { type ChunkResult, chunkRunner, type Setup } from "./run-chunk.js";

const tilesIn = (chunks: readonly Chunk[]) => chunks.reduce((sum, { tiles }) => sum + tiles, 0);

/** One call of `predictFiles`, once its model fits. */
export class PredictionRun {
  readonly outcomes = new Map<Target["path"], Outcome>();
  readonly levels: ChunkResult["levels"] = { below: 0, within: 0, above: 0 };
  readonly #setup: Setup;
  readonly #progress: Progress;
  readonly #options: PredictOptions;
  readonly #report: (problems: readonly Problem[]) => void;

  constructor(
    setup: Setup,
    progress: Progress,
    options: PredictOptions,
    report: (problems: readonly Problem[]) => void,
  ) {
    this.#setup = setup;
    this.#progress = progress;
    this.#options = options;
    this.#report = report;
  }

  /** Gives the number of tiles that it ran. A recording's file is written as soon as its last chunk is there. */
  async run(planned: readonly Planned[], model: Model): Promise<number> {
    const { registry, abortSignal, onProgress, jobs } = this.#options;
    const waiting = new Map<string, { recording: Planned; chunks: number }>();
    const chunks: Chunk[] = [];
    for (const recording of planned) {
      const open = recording.chunks.filter(({ path }) => readState(path) === undefined);
      for (const chunk of open) chunks.push(chunk);
      if (open.length === 0) await this.#write(recording);
      waiting.set(recording.source.name, { recording, chunks: open.length });
    }
    const script = createRequire(import.meta.url).resolve("#predict-worker");
    await runOnThreads(
      chunks,
      {
        here: (onTile) => chunkRunner(model, this.#setup, registry, onTile),
        elsewhere: (onTile) =>
          startThread(script, { ...this.#setup, recipe: registry?.recipe }, onTile),
        onWritten: async ({ source }) => {
          const own = waiting.get(source.name)!;
          if (--own.chunks === 0) await this.#write(own.recording);
        },
      },
      { registry, abortSignal, onProgress, jobs },
    );
    return tilesIn(chunks);
  }

  async #write(planned: Planned): Promise<void> {
    const { source, path, chunks } = planned;
    const { set, settings } = this.#setup;
    const problems: Problem[] = [];
    const joined = await collectErrors(source.path, problems, () =>
      Promise.resolve(joinChunks(chunks, this.#setup, this.levels)),
    );
    const [failure, ...others] = joined?.failures ?? [];
    if (failure)
      problems.push({
        ...failure,
        message: `Left out ${count(others.length + 1, "tile")}. ${failure.message}`,
      });
    const tiles = tilesIn(chunks) - (joined?.failures.length ?? 0);
    // An empty label file would say that nothing is there.
    if (!joined || tiles === 0) await this.#progress.dropChunks(planned);
    else {
      const recording = { ...planned, name: source.name };
      const tally = emptyTally();
      const regions = keptRegions(joined.found, recording, set, settings, tally);
      const { text, problems: ofFormat } = labelText(regions, recording, set, {
        ...{ format: settings.to, name: path, registry: this.#options.registry },
        centerFrequency: chunks[0]!.centerFrequency,
        base: settings.to === "sigmf" && existsSync(path) ? await readText(path) : undefined,
      });
      const outcome = { tiles, regions: regions.length, tally };
      await this.#progress.write(planned, text, failure ? undefined : outcome);
      this.outcomes.set(path, outcome);
      problems.push(...ofFormat);
    }
    this.#report(problems);
  }
}
