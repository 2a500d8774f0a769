import { createRequire } from "node:module";
import { runOnThreads } from "../threads/pool.js";
import { type JobThread, startThread } from "../threads/thread.js";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions, RegistryRecipe } from "./options.js";
import { unitWriter } from "./write-unit.js";

export const startExportThread = (
  recipe: RegistryRecipe["recipe"],
  onTile?: () => void,
): JobThread<ExportJob> =>
  startThread(createRequire(import.meta.url).resolve("#export-worker"), { recipe }, onTile);

export const runJobs = (jobs: readonly ExportJob[], options: ExportOptions): Promise<void> =>
  runOnThreads(
    jobs,
    {
      here: (onTile) => unitWriter(options.registry, onTile),
      elsewhere: (onTile) => startExportThread(options.registry?.recipe, onTile),
    },
    options,
  );
