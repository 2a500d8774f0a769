import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** In milliseconds. */
export interface Timing {
  readonly best: number;
  readonly median: number;
}

export function timingOf(times: readonly number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  return { best: sorted[0]!, median: sorted[sorted.length >> 1]! };
}

export async function timesOf(runs: number, work: () => unknown): Promise<number[]> {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times;
}

export const measure = async (runs: number, work: () => unknown): Promise<Timing> =>
  timingOf(await timesOf(runs, work));

export const peerPath = (name: string): string =>
  fileURLToPath(new URL(`peers/${name}`, import.meta.url));

/** The `tfm` command's script. */
export const TFM = fileURLToPath(new URL("../apps/cli/bin/tfm.js", import.meta.url));

/** Runs Node, and gives what it prints. Extra certificates would add the same wait to every start. */
export const runNode = (...args: readonly string[]): string =>
  execFileSync(process.execPath, args, {
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });

/** Runs peers/SCRIPT under TFM_PYTHON (by default the system's), and parses any JSON that it prints. */
export function runPeer(script: string, ...args: readonly string[]): unknown {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const python = process.env.TFM_PYTHON ?? "/usr/bin/python3";
  return JSON.parse(
    execFileSync(python, [peerPath(script), ...args], { encoding: "utf8", env }) || "null",
  );
}

export const milliseconds = ({ best, median }: Timing): string =>
  `${best.toFixed(1)} ms (median ${median.toFixed(1)})`;

/** Uniform numbers in (0, 1), the same on every run. */
export function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
