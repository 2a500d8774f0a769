// `stft` on one thread, beside the limit (FFTW in C) and the strongest peer (numpy in blocks).
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peerPath, runNode, runPeer, timingOf } from "../measure.js";
import { MEMORIES, type Memory } from "../minute-of-noise.js";

const [ROUNDS, RUNS] = [3, 25];
const TFM_SIDE = fileURLToPath(new URL("../stft-runs.ts", import.meta.url));
/** In dB. The peers have a noise of their own and double DC, but a wrong window would differ more. */
const SAME_LEVEL = 0.1;

interface Result {
  readonly times: readonly number[];
  /** Of the map, in dB. */
  readonly mean: number;
}

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const fftwProgram = join(scratch, "fftw");

const sides = {
  tfm: (args: string[]): unknown => JSON.parse(runNode("--import", "tsx", TFM_SIDE, ...args)),
  fftw: (args: string[]): unknown => JSON.parse(execFileSync(fftwProgram, args).toString()),
  numpy: (args: string[]) => runPeer("blocked-numpy.py", ...args),
};

function compare(points: number, kind: string, memory: Memory): string {
  const times = { tfm: [] as number[], fftw: [] as number[], numpy: [] as number[] };
  let level: number | undefined;
  // In turns, so that a busy moment slows all three.
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of ["tfm", "fftw", "numpy"] as const) {
      const result = sides[side]([String(points), kind, memory, String(RUNS)]) as Result;
      level ??= result.mean;
      if (!(Math.abs(result.mean - level) < SAME_LEVEL)) {
        throw new Error(`The map of ${side} has a mean of ${result.mean} dB, and tfm's ${level}.`);
      }
      times[side].push(...result.times);
    }
  }
  const median = (side: keyof typeof times) => timingOf(times[side]).median;
  const [tfm, fftw, numpy] = [median("tfm"), median("fftw"), median("numpy")];
  return [
    `${points} ${kind}: tfm ${tfm.toFixed(1)}, FFTW ${fftw.toFixed(1)}, numpy ${numpy.toFixed(1)} ms`,
    `times FFTW's time ${(tfm / fftw).toFixed(2)}`,
    `times numpy's speed ${(numpy / tfm).toFixed(2)}`,
  ].join("; ");
}

try {
  const flags = ["-O3", "-march=native", "-lfftw3f", "-lm"];
  execFileSync("cc", [peerPath("fftw.c"), "-o", fftwProgram, ...flags], { stdio: "inherit" });
  for (const memory of MEMORIES) {
    console.log(`  Into ${memory} memory; medians of ${ROUNDS * RUNS}`);
    for (const kind of ["real", "complex"]) {
      for (const points of [256, 1024, 4096]) {
        console.log(`    ${compare(points, kind, memory)}`);
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
