// `tfm export --update` after one label has changed, beside the whole export, as whole processes.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeWav } from "@tfm/io";
import { milliseconds, runNode, seededRandom, TFM, timingOf } from "../measure.js";

const [RECORDINGS, SECONDS, RATE, RUNS] = [1000, 60, 16_000, 3];
const LABELS = 10;

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const [input, out] = [join(scratch, "in"), join(scratch, "out")];
const random = seededRandom();

/** Audacity boxes, one every six seconds. */
function writeLabels(name: string): void {
  const boxes = Array.from({ length: LABELS }, (_, i) => {
    const [start, low] = [6 * i + 4 * random(), 500 + 4000 * random()];
    return `${start}\t${start + 0.3 + random()}\tspecies ${i % 5}\n\\\t${low}\t${low + 1500}\n`;
  });
  writeFileSync(join(input, `${name}.txt`), boxes.join(""));
}

function timeExport(...flags: string[]): number {
  const start = performance.now();
  runNode(TFM, "export", input, "--out", out, ...flags);
  return performance.now() - start;
}

try {
  mkdirSync(input);
  const noise = Float32Array.from(
    { length: SECONDS * RATE + RECORDINGS },
    () => 0.1 * (random() - 0.5),
  );
  for (let i = 0; i < RECORDINGS; i++) {
    const samples = noise.subarray(i, i + SECONDS * RATE);
    writeFileSync(join(input, `${i}.wav`), encodeWav([samples], { sampleRate: RATE }));
    writeLabels(String(i));
  }
  const whole = timeExport();
  const updates = timingOf(
    Array.from({ length: RUNS }, (_, run) => {
      writeLabels(String(300 * run));
      return timeExport("--update");
    }),
  );
  console.log(
    `  ${RECORDINGS} one-minute recordings: export ${milliseconds(timingOf([whole]))}, update ${milliseconds(updates)}`,
  );
  console.log(`    share of the export's time: ${(updates.median / whole).toFixed(2)}`);
} finally {
  rmSync(scratch, { recursive: true });
}
