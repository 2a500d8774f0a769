// `tfm mask` and `tfm plot` on crowded tables, in CPU time. TFM_PEER names another build's bin/tfm.js.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeLabeledRecording } from "../labeled-recording.js";
import { runNode, seededRandom, TFM, timingOf } from "../measure.js";

const [MINUTES, RUNS] = [5, 5];
const HEADER = "Selection\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\n";
const CPU_TIME = `data:text/javascript,process.on("exit", () => console.log(Object.values(process.cpuUsage()).reduce((a, b) => a + b)))`;

const scratch = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const random = seededRandom();

function rowOf(_: unknown, i: number): string {
  const [start, low] = [(60 * MINUTES - 2) * random(), 500 + 18000 * random()];
  const limits = [start, start + 0.1 + random(), low, low + 500 + 3000 * random()];
  return `${i + 1}\t${limits.map((limit) => limit.toFixed(4)).join("\t")}\tspecies ${i % 20}\n`;
}

function cpuSeconds(build: string, command: string, table: string): number {
  const out = join(scratch, command === "plot" ? "out.png" : "out");
  const printed = runNode("--import", CPU_TIME, build, command, table, "--out", out);
  rmSync(out, { recursive: true });
  return Number(printed.trim().split("\n").at(-1)) / 1e6;
}

try {
  const { table } = writeLabeledRecording(join(scratch, "in"), MINUTES);
  const builds = [TFM, process.env.TFM_PEER ?? []].flat();
  for (const length of [10_000, 100_000]) {
    writeFileSync(table, HEADER + Array.from({ length }, rowOf).join(""));
    for (const command of ["mask", "plot"]) {
      // In turns, so that a busy moment slows both.
      const runs = Array.from({ length: RUNS }, () =>
        builds.map((build) => cpuSeconds(build, command, table)),
      );
      const [ours, peer] = builds.map((_, i) => timingOf(runs.map((run) => run[i]!)).median);
      const beside = peer
        ? `, the peer ${peer.toFixed(2)} s: ${(ours! / peer).toFixed(2)} of its time`
        : "";
      console.log(`  ${command}, ${length} regions: ${ours!.toFixed(2)} s${beside}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
