// What tfm's own work adds to a small U-Net's time. It needs PyTorch, to train that.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openModel } from "../../packages/predict/src/node/model.js";
import { writeLabeledRecording } from "../labeled-recording.js";
import { runNode, TFM, timingOf } from "../measure.js";

const RUNS = 3;
const SHAPE = [256, 512] as const;
const TRAINER = fileURLToPath(new URL("../../examples/train_unet.py", import.meta.url));
const PEAK_MEMORY = new URL("../peak-memory.js", import.meta.url).href;

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const [set, modelPath, out] = ["set", "unet.onnx", "found"].map((name) => join(scratch, name)) as [
  string,
  string,
  string,
];

function predict(folder: string, jobs: number) {
  const start = performance.now();
  const flags = ["--like", set, "--out", out, "--json", "--jobs", String(jobs)];
  const printed = runNode("--import", PEAK_MEMORY, TFM, "predict", modelPath, folder, ...flags);
  const time = performance.now() - start;
  rmSync(out, { recursive: true });
  const tiles = Number(/"tiles": ?(\d+)/.exec(printed)![1]);
  return { time, tiles, megabytes: (Number(printed.split("\n").at(-1)) * 1024) / 1e6 };
}

try {
  const [short, long] = [1, 8].map(
    (minutes) => writeLabeledRecording(join(scratch, `${minutes}`), minutes).folder,
  ) as [string, string];
  const tiles = [
    "--spectrogram",
    "stft:window=hann,windowLength=512",
    "--tile",
    "2.73",
    "--multiple-of",
    "32",
  ];
  runNode(TFM, "export", short, "--out", set, "--format", "npy", ...tiles);
  execFileSync(process.env.TFM_PYTHON ?? "/usr/bin/python3", [TRAINER, set, modelPath, "100"], {
    stdio: "ignore",
  });
  const model = await openModel(modelPath);
  const input = new Float32Array(SHAPE[0] * SHAPE[1]).map(() => Math.random());
  async function timeOfModel(times: number): Promise<number> {
    const start = performance.now();
    for (let i = 0; i < times; i++) await model.run([1, 1, ...SHAPE], input);
    return (performance.now() - start) / times;
  }

  await timeOfModel(20);
  const runs = [];
  for (let run = 0; run < RUNS; run++)
    runs.push({
      few: predict(short, 1),
      alone: await timeOfModel(40),
      many: predict(long, 1),
      both: predict(long, 2),
    });
  const median = (values: number[]) => timingOf(values).median;
  // The difference leaves out what starting takes.
  const perTile = median(
    runs.map(({ few, many }) => (many.time - few.time) / (many.tiles - few.tiles)),
  );
  const alone = median(runs.map((run) => run.alone));
  const start = median(runs.map(({ few }) => few.time - few.tiles * perTile));
  console.log(
    `  a tile of ${SHAPE.join(" × ")}: ${perTile.toFixed(1)} ms, and the model alone ${alone.toFixed(1)} ms: ${(perTile / alone).toFixed(2)} times`,
  );
  console.log(`  starting: ${start.toFixed(0)} ms`);
  console.log(
    `  two threads: ${median(runs.map(({ many, both }) => many.time / both.time)).toFixed(2)} times as fast`,
  );
  console.log(
    `  peak memory: ${runs[0]!.few.megabytes.toFixed(0)} MB for 1 minute, ${runs[0]!.many.megabytes.toFixed(0)} MB for 8`,
  );
} finally {
  rmSync(scratch, { recursive: true });
}
