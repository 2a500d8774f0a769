// What --tighten and --normalize add to an export of half an hour, and how near tightened masks come.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { iouOf, madeUpCall, VOICES } from "../../packages/mask/src/fixtures/made-up-calls.js";
import { EXPORT_FLAGS, writeLabeledRecording } from "../labeled-recording.js";
import { milliseconds, runNode, TFM, timingOf } from "../measure.js";

const RUNS = 5;
const CHOICES = ["--tighten", "--normalize=floor", "--normalize=pcen"];
const STFT = { type: "stft", window: "hann", windowLength: 512, overlap: 75 };
const SEEDS = [1, 2, 3, 4, 5, 6];

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const out = join(scratch, "out");

function timeExport(folder: string, ...flags: string[]): number {
  const start = performance.now();
  runNode(TFM, "export", folder, "--out", out, ...EXPORT_FLAGS, ...flags);
  const time = performance.now() - start;
  rmSync(out, { recursive: true });
  return time;
}

try {
  const { folder } = writeLabeledRecording(join(scratch, "long"), 30);
  for (const format of ["--format=png", "--format=npy"]) {
    // In turns, so that a busy moment slows all.
    const runs = Array.from({ length: RUNS }, () => [
      timeExport(folder, format),
      ...CHOICES.map((choice) => timeExport(folder, format, choice)),
    ]);
    const [plain, ...others] = runs[0]!.map((_, i) => timingOf(runs.map((run) => run[i]!)));
    console.log(`  ${format}: ${milliseconds(plain!)}`);
    others.forEach(({ median }, i) => {
      console.log(`    ${CHOICES[i]!} takes ${(median / plain!.median).toFixed(2)} times that`);
    });
  }
} finally {
  rmSync(scratch, { recursive: true });
}

for (const snr of [0, 10, 20]) {
  const calls = Object.values(VOICES).flatMap((voice) =>
    SEEDS.map((seed) => madeUpCall(voice, snr, seed, STFT)),
  );
  const [box, tight] = [false, true].map((tighten) =>
    (calls.reduce((sum, call) => sum + iouOf(call, STFT, tighten), 0) / calls.length).toFixed(2),
  );
  console.log(`  mean IoU with the ideal mask at ${snr} dB: boxes ${box!}, tightened ${tight!}`);
}
