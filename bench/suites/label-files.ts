// A generated Raven table, from the disk to regions in memory, at two sizes.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { count } from "@tfm/core";
import { readLabels } from "@tfm/labels/node";
import { measure, milliseconds, runPeer, seededRandom, timingOf } from "../measure.js";

const [SMALL, LARGE, RUNS] = [100_000, 1_000_000, 3];
const HEADER =
  "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\n";

function tableOf(rows: number): string {
  const random = seededRandom();
  const lines = Array.from({ length: rows }, (_, i) => {
    const [begin, low] = [i + random(), 8000 * random()];
    const time = [begin, begin + random()].map((seconds) => seconds.toFixed(9));
    const band = [low, low + 4000 * random()].map((hertz) => hertz.toFixed(3));
    return `${[i + 1, "Spectrogram 1", 1, ...time, ...band, `species ${i % 40}`].join("\t")}\n`;
  });
  return HEADER + lines.join("");
}

/** Prints both readers' times, and gives tfm's best in ms. */
async function compare(path: string, rows: number): Promise<number> {
  writeFileSync(path, tableOf(rows));
  let found = 0;
  const ours = await measure(RUNS, async () => (found = (await readLabels(path)).regions.length));
  const peer = runPeer("label-files.py", path, String(RUNS)) as { rows: number; times: number[] };
  if (found !== rows || peer.rows !== rows) throw new Error("A reader lost rows.");
  const python = timingOf(peer.times);
  console.log(
    `  ${count(rows, "row")}: tfm ${milliseconds(ours)}, csv.DictReader ${milliseconds(python)}`,
  );
  console.log(`    times csv.DictReader's speed: ${(python.best / ours.best).toFixed(2)}`);
  return ours.best;
}

const folder = mkdtempSync(join(tmpdir(), "tfm-bench-"));
try {
  const path = join(folder, "table.txt");
  const small = await compare(path, SMALL);
  const large = await compare(path, LARGE);
  console.log(`  ${LARGE / SMALL} times the rows take ${(large / small).toFixed(1)} times as long`);
} finally {
  rmSync(folder, { recursive: true });
}
