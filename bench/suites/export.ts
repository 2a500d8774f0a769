// `tfm export` of half an hour of generated sound, as a whole process, beside a Python script.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DB_RANGE, EXPORT_FLAGS, writeLabeledRecording } from "../labeled-recording.js";
import { atLeast, atMost, milliseconds, runNode, runPeer, TFM, timingOf } from "../measure.js";

const RUNS = 3;
const SPEED_TARGETS = { png: 5, npy: 2 };
const PEAK_MEMORY = new URL("../peak-memory.js", import.meta.url).href;

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const out = join(scratch, "out");

/** Exports `folder`, and gives the peak memory in MB. */
function runTfm(folder: string, format: string): number {
  const command = [TFM, "export", folder, "--out", out, "--format", format, ...EXPORT_FLAGS];
  const printed = runNode("--import", PEAK_MEMORY, ...command);
  return (Number(printed.split("\n").at(-1)) * 1024) / 1e6;
}

/** Times `work`, then counts the maps and masks that it wrote, and removes them. */
function observe<Result>(format: string, work: () => Result) {
  const start = performance.now();
  const result = work();
  const time = performance.now() - start;
  const sizes = readdirSync(out, { recursive: true, encoding: "utf8" })
    .filter((path) => /^(images|maps|masks)\b/.test(path) && path.endsWith(`.${format}`))
    .map((path) => statSync(join(out, path)).size);
  rmSync(out, { recursive: true });
  return { result, time, files: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}

try {
  const long = writeLabeledRecording(join(scratch, "long"), 30);
  const short = writeLabeledRecording(join(scratch, "short"), 3);
  for (const [format, target] of Object.entries(SPEED_TARGETS)) {
    const peerArguments = [long.recording, long.table, out, format, ...DB_RANGE];
    // In turns, so that a busy moment slows both.
    const runs = Array.from({ length: RUNS }, () => ({
      ours: observe(format, () => runTfm(long.folder, format)),
      peer: observe(format, () => runPeer("export.py", ...peerArguments)),
      brief: observe(format, () => runTfm(short.folder, format)),
    }));
    const { ours, peer } = runs[0]!;
    if (ours.files !== peer.files) {
      throw new Error(`tfm wrote ${ours.files} files, and Python ${peer.files}.`);
    }
    const timing = (side: "ours" | "peer") => timingOf(runs.map((run) => run[side].time));
    const peak = (side: "ours" | "brief") => Math.max(...runs.map((run) => run[side].result));
    const [tfm, python] = [timing("ours"), timing("peer")];
    const lines = [
      `${format}, ${ours.files / 2} tiles: tfm ${milliseconds(tfm)}, Python ${milliseconds(python)}`,
      `  times Python's speed: ${atLeast(python.best / tfm.best, target)}`,
      `  times its ${(peer.bytes / 1e6).toFixed(0)} MB: ${atMost(ours.bytes / peer.bytes, 1.1)}`,
      `  peak memory in MB: ${atMost(peak("ours"), 400)}`,
      `  times that of 3 minutes: ${atMost(peak("ours") / peak("brief"), 1.3)}`,
    ];
    for (const line of lines) console.log(`  ${line}`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
