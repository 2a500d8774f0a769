// What tfm's own work adds to a small U-Net's time. It needs PyTorch, to train that.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { predictFiles } from "@tfm/predict/node";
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
  const [short, long] = [1, 4].map(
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
  execFileSync(process.env.TFM_PYTHON ?? "/usr/bin/python3", [TRAINER, set, modelPath, "60"], {
    stdio: "ignore",
  });
  const model = await openModel(modelPath);
  const input = new Float32Array(SHAPE[0] * SHAPE[1]).map(() => Math.random());
  async function timeOfModel(times: number): Promise<number> {
    const start = performance.now();
    for (let i = 0; i < times; i++) await model.run([1, 1, ...SHAPE], input);
    return (performance.now() - start) / times;
  }

  /** In this process, so that both have the same runtime, as warm. */
  async function timeOfTile(): Promise<number> {
    const start = performance.now();
    const result = await predictFiles(modelPath, long, out, { like: set, jobs: 1 });
    rmSync(out, { recursive: true });
    return (performance.now() - start) / result.tiles;
  }

  await timeOfModel(30);
  const runs = [];
  for (let run = 0; run < RUNS; run++)
    runs.push({ alone: await timeOfModel(30), whole: await timeOfTile() });
  const ratio = timingOf(runs.map(({ alone, whole }) => whole / alone)).median;
  console.log(
    `  a tile of ${SHAPE.join(" × ")} takes ${ratio.toFixed(2)} times the model's ${timingOf(runs.map(({ alone }) => alone)).median.toFixed(0)} ms`,
  );
  const [few, many, both] = [predict(short, 1), predict(long, 1), predict(long, 2)];
  console.log(
    `  the command: ${many.tiles} tiles in ${(many.time / 1000).toFixed(1)} s, and ${(both.time / 1000).toFixed(1)} s on two threads`,
  );
  console.log(
    `  peak memory: ${few.megabytes.toFixed(0)} MB for 1 minute, ${many.megabytes.toFixed(0)} MB for 4`,
  );
} finally {
  rmSync(scratch, { recursive: true });
}
