// `stft` on one thread, beside the limit (FFTW in C) and the strongest peer (numpy in blocks).
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { labelSpectrogramOptions } from "@tfm/dsp";
import { atLeast, atMost, peerPath, runPeer, timesOf, timingOf } from "../measure.js";
import { mapMaker, MEMORIES, type Memory } from "../minute-of-noise.js";

const [ROUNDS, RUNS] = [5, 7];
/** In dB. The peers have a noise of their own and double DC, but a wrong window would differ more. */
const SAME_LEVEL = 0.1;

interface PeerResult {
  readonly times: readonly number[];
  /** Of the map, in dB. */
  readonly mean: number;
}

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const fftwProgram = join(scratch, "fftw");

async function compare(points: number, kind: string, memory: Memory): Promise<string> {
  const options = { window: "hann", windowLength: points, overlap: 75 } as const;
  const makeMap = mapMaker(labelSpectrogramOptions("stft", options), kind === "complex", memory);
  const map: ArrayLike<number> = await makeMap();
  let mean = 0;
  for (let i = 0; i < map.length; i++) mean += map[i]! / map.length;

  const args = [String(points), kind, memory, String(RUNS)];
  const checked = (peer: unknown) => {
    const result = peer as PeerResult;
    if (Math.abs(result.mean - mean) < SAME_LEVEL) return result.times;
    throw new Error(`A peer's map has a mean of ${result.mean} dB, and tfm's ${mean}.`);
  };
  const times = { tfm: [] as number[], fftw: [] as number[], numpy: [] as number[] };
  // In turns, so that a busy moment slows all three.
  for (let round = 0; round < ROUNDS; round++) {
    times.tfm.push(...(await timesOf(RUNS, makeMap)));
    times.fftw.push(...checked(JSON.parse(execFileSync(fftwProgram, args, { encoding: "utf8" }))));
    times.numpy.push(...checked(runPeer("blocked-numpy.py", ...args)));
  }
  const median = (side: keyof typeof times) => timingOf(times[side]).median;
  const [tfm, fftw, numpy] = [median("tfm"), median("fftw"), median("numpy")];
  return [
    `${points} ${kind}: tfm ${tfm.toFixed(1)}, FFTW ${fftw.toFixed(1)}, numpy ${numpy.toFixed(1)} ms`,
    `times FFTW's time ${atMost(tfm / fftw, 1.6)}`,
    `times numpy's speed ${atLeast(numpy / tfm, 1)}`,
  ].join("; ");
}

try {
  const flags = ["-O3", "-march=native", "-lfftw3f", "-lm"];
  execFileSync("cc", [peerPath("fftw.c"), "-o", fftwProgram, ...flags], { stdio: "inherit" });
  for (const memory of MEMORIES) {
    console.log(`  Into ${memory} memory; medians of ${ROUNDS * RUNS}`);
    for (const kind of ["real", "complex"]) {
      for (const points of [256, 1024, 4096]) {
        console.log(`    ${await compare(points, kind, memory)}`);
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
