// `tfm export` of half an hour of generated sound, as a whole process, beside a tuned Python script.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXPORT_FLAGS } from "../labeled-recording.js";
import { runNode, runPeer, TFM, timingOf } from "../measure.js";

const RUNS = 9;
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
  const paths = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(`.${format}`),
  );
  const bytesOf = (own: readonly string[]) =>
    own.reduce((sum, path) => sum + statSync(join(out, path)).size, 0);
  const masks = paths.filter((path) => path.includes("mask"));
  const sizes = { tiles: masks.length, bytes: bytesOf(paths), maskBytes: bytesOf(masks) };
  rmSync(out, { recursive: true });
  return { result, time, ...sizes };
}

function writeSource(source: string, minutes: number) {
  const folder = join(scratch, `${source}-${minutes}`);
  const recording = join(folder, `site.${source}`);
  runPeer("make_recording.py", folder, String(minutes));
  if (source !== "wav") runPeer("encode.py", join(folder, "site.wav"), recording);
  return { folder, recording, table: join(folder, "site.Table.1.selections.txt") };
}

try {
  for (const [source, formats] of Object.entries(FORMATS_BY_SOURCE)) {
    const [long, short] = [writeSource(source, 30), writeSource(source, 3)];
    for (const format of formats) {
      const peerArguments = [long.recording, long.table, out, format];
      // In turns, so that a busy moment slows both.
      const runs = Array.from({ length: RUNS }, () => ({
        ours: observe(format, () => runTfm(long.folder, format)),
        peer: observe(format, () => runPeer("tuned_export.py", ...peerArguments)),
      }));
      const brief = observe(format, () => runTfm(short.folder, format));
      const { ours, peer } = runs[0]!;
      // The script leaves out the last tile, which is not full.
      if (ours.tiles !== peer.tiles + 1)
        throw new Error(`tfm wrote ${ours.tiles} tiles, and Python ${peer.tiles}.`);
      const seconds = (side: "ours" | "peer") =>
        timingOf(runs.map((run) => run[side].time)).median / 1000;
      const [tfm, python] = [seconds("ours"), seconds("peer")];
      const peak = Math.max(...runs.map((run) => run.ours.result));
      const lines = [
        `${source} to ${format}, ${ours.tiles} tiles: tfm ${tfm.toFixed(2)} s, Python ${python.toFixed(2)} s`,
        `  ${(python / tfm).toFixed(2)} times Python's speed`,
        `  ${(ours.bytes / peer.bytes).toFixed(2)} times its ${(peer.bytes / 1e6).toFixed(0)} MB, and ${(ours.maskBytes / peer.maskBytes).toFixed(2)} times its masks`,
        `  peak memory ${peak.toFixed(0)} MB, ${(peak / brief.result).toFixed(2)} times that of 3 minutes`,
      ];
      for (const line of lines) console.log(`  ${line}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
