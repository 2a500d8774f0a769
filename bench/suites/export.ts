// `tfm export` of half an hour of generated sound, as a whole process, beside a tuned Python script.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DB_RANGE, EXPORT_FLAGS, writeLabeledRecording } from "../labeled-recording.js";
import { runNode, runPeer, TFM, timingOf } from "../measure.js";

const RUNS = 3;
const FORMATS_BY_SOURCE = { wav: ["png", "npy"], flac: ["png", "npy"], mp3: ["png"] };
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

function writeSource(source: string, minutes: number) {
  const labeled = writeLabeledRecording(join(scratch, `${source}-${minutes}`), minutes);
  const recording = labeled.recording.replace(/wav$/, source);
  if (source !== "wav") runPeer("encode.py", labeled.recording, recording);
  return { ...labeled, recording };
}

try {
  for (const [source, formats] of Object.entries(FORMATS_BY_SOURCE)) {
    const [long, short] = [writeSource(source, 30), writeSource(source, 3)];
    for (const format of formats) {
      const peerArguments = [long.recording, long.table, out, format, ...DB_RANGE];
      // In turns, so that a busy moment slows both.
      const runs = Array.from({ length: RUNS }, () => ({
        ours: observe(format, () => runTfm(long.folder, format)),
        peer: observe(format, () => runPeer("export.py", ...peerArguments)),
      }));
      const brief = observe(format, () => runTfm(short.folder, format));
      const { ours, peer } = runs[0]!;
      if (ours.files !== peer.files) {
        throw new Error(`tfm wrote ${ours.files} files, and Python ${peer.files}.`);
      }
      const seconds = (side: "ours" | "peer") =>
        timingOf(runs.map((run) => run[side].time)).median / 1000;
      const [tfm, python] = [seconds("ours"), seconds("peer")];
      const peak = Math.max(...runs.map((run) => run.ours.result));
      const lines = [
        `${source} to ${format}, ${ours.files / 2} tiles: tfm ${tfm.toFixed(2)} s, Python ${python.toFixed(2)} s`,
        `  ${(python / tfm).toFixed(2)} times Python's speed`,
        `  ${(ours.bytes / peer.bytes).toFixed(2)} times its ${(peer.bytes / 1e6).toFixed(0)} MB`,
        `  peak memory ${peak.toFixed(0)} MB, ${(peak / brief.result).toFixed(2)} times that of 3 minutes`,
      ];
      for (const line of lines) console.log(`  ${line}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
