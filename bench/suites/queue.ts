// What a queue adds: to the export benchmark as a whole, and to one job. Redis is on loopback.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { queueDispatcher } from "@tfm/cluster/node";
import { exportDataset, type ExportJob } from "@tfm/dataset/node";
import { labelSpectrogramOptions } from "@tfm/dsp";
import { startProcess, startRedis } from "../../testing/processes.js";
import { EXPORT_FLAGS, writeLabeledRecording } from "../labeled-recording.js";
import { measure, milliseconds, runNode, TFM, timesOf, timingOf } from "../measure.js";

const [RUNS, EMPTY_JOBS] = [5, 5000];

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const out = join(scratch, "out");
const redis = await startRedis();
const worker = startProcess(process.execPath, [TFM, "worker", "--queue", redis.url, "--jobs", "2"]);

/** The jobs of an export like the benchmark's, once they are written. */
async function writtenJobs(folder: string): Promise<readonly ExportJob[]> {
  const dispatch = await queueDispatcher(redis.url);
  let written: readonly ExportJob[] = [];
  await exportDataset(folder, out, {
    tile: 5,
    spectrogram: labelSpectrogramOptions("stft", { windowLength: 1024, overlap: 75 }),
    dispatcher: (jobs, options) => dispatch((written = jobs), options),
  });
  return written;
}

/** Twins of a written job. Each makes the whole round, with both looks at its files, but no tile. */
function twinsOf(job: ExportJob): ExportJob[] {
  const journalOf = (name: string) => join(out, ".tfm-export/batches", `${name}.json`);
  return Array.from({ length: EMPTY_JOBS }, (_, twin) => {
    copyFileSync(journalOf(job.name), journalOf(`twin-${twin}`));
    return { ...job, name: `twin-${twin}` };
  });
}

try {
  const { folder } = writeLabeledRecording(join(scratch, "long"), 30);
  await worker.says("worker-ready");
  const times = { local: [] as number[], queued: [] as number[] };
  // In turns, so that a busy moment slows both.
  for (let run = 0; run < RUNS; run++) {
    for (const way of ["local", "queued"] as const) {
      const flags = [...EXPORT_FLAGS, ...(way === "queued" ? ["--queue", redis.url] : [])];
      times[way].push(
        ...(await timesOf(1, () => runNode(TFM, "export", folder, "--out", out, ...flags))),
      );
      rmSync(out, { recursive: true });
    }
  }
  const [local, queued] = [timingOf(times.local), timingOf(times.queued)];
  console.log(`  An export: local ${milliseconds(local)}, queued ${milliseconds(queued)}`);
  console.log(`    times the local time: ${(queued.median / local.median).toFixed(2)}`);

  const jobs = await writtenJobs(folder);
  const twins = twinsOf(jobs[0]!);
  const dispatch = await queueDispatcher(redis.url);
  const rounds = await measure(3, () => dispatch(twins, { onProblem: console.error }));
  const [overhead, whole] = [rounds.median / EMPTY_JOBS, local.median / jobs.length];
  const size = JSON.stringify(jobs[0]).length / 1000;
  console.log(
    `  A job of ${jobs[0]!.tiles} tiles and ${size.toFixed(1)} kB: ${whole.toFixed(0)} ms of a local export`,
  );
  console.log(
    `    the queue adds ${overhead.toFixed(2)} ms, which is ${(overhead / whole).toFixed(3)} of that`,
  );
} finally {
  for (const { child } of [worker, redis]) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true });
}
