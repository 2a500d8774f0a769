// In a real VS Code: from opening a label file to its first picture, for a minute and for an hour.
import {
  appendFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeWav } from "@tfm/io";
import { startEditor } from "../../apps/vscode/e2e/harness.js";
import { closeAll } from "../../apps/vscode/e2e/preview.js";
import { milliseconds, seededRandom, timingOf } from "../measure.js";

const [RATE, RUNS] = [48000, 5];
const HEADER = "Selection\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies";
const folder = mkdtempSync(join(tmpdir(), "tfm-bench-"));
const random = seededRandom();

function writePair(name: string, minutes: number): void {
  const minute = Buffer.from(
    encodeWav([Float32Array.from({ length: 60 * RATE }, () => (random() - 0.5) / 10)], {
      sampleRate: RATE,
    }),
  );
  const samples = minute.subarray(44);
  minute.writeUInt32LE(36 + minutes * samples.length, 4);
  minute.writeUInt32LE(minutes * samples.length, 40);
  writeFileSync(join(folder, `${name}.wav`), minute);
  for (let i = 1; i < minutes; i++) appendFileSync(join(folder, `${name}.wav`), samples);
  const rows = Array.from(
    { length: 20 * minutes },
    (_, i) => `${i + 1}\t${3 * i + 1}\t${3 * i + 1.4}\t2000\t6000\tcall\n`,
  );
  writeFileSync(join(folder, `${name}.selections.txt`), `${HEADER}\n${rows.join("")}`);
}

/** The peak memory so far of this run's extension host, in MB. Linux only. */
function hostPeak(): number {
  const statusOf = (id: string) => readFileSync(`/proc/${id}/status`, "utf8");
  const isOurs = (id: string): boolean =>
    id === String(process.pid) || (id !== "0" && isOurs(/PPid:\s*(\d+)/.exec(statusOf(id))![1]!));
  const host = readdirSync("/proc").find((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, "utf8").includes("extensionHost") && isOurs(id);
    } catch {
      return false;
    }
  });
  return Number(/VmHWM:\s*(\d+)/.exec(statusOf(host!))![1]) / 1024;
}

writePair("minute", 1);
writePair("hour", 60);
const crowd = Array.from(
  { length: 100_000 },
  (_, i) =>
    `${i + 1}\t${(0.035 * i).toFixed(3)}\t${(0.035 * i + 0.1).toFixed(3)}\t${1000 + 900 * (i % 17)}\t${1800 + 900 * (i % 17)}\tc${i % 7}\thour.wav\n`,
);
writeFileSync(join(folder, "crowd.selections.txt"), `${HEADER}\tBegin File\n${crowd.join("")}`);
const editor = await startEditor(folder);
try {
  const drawn = (states: string) => editor.preview().locator(`#plot:is(${states})`).waitFor();
  async function firstPicture(name: string): Promise<number> {
    const start = performance.now();
    await editor.page.getByRole("treeitem", { name: `${name}.selections.txt` }).click();
    await drawn('[data-state="rough"], [data-state="sharp"]');
    return performance.now() - start;
  }
  await firstPicture("minute");
  const results = [];
  for (const name of ["minute", "hour"]) {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      await closeAll(editor);
      times.push(await firstPicture(name));
    }
    const start = performance.now();
    await editor.preview().locator("#fit").click();
    await editor.page.waitForTimeout(100);
    await drawn('[data-state="sharp"]');
    results.push({ ...timingOf(times), peak: hostPeak() });
    console.log(
      `  one ${name}: first picture ${milliseconds(timingOf(times))}; all of it sharp ${(performance.now() - start).toFixed(0)} ms later; host's peak ${hostPeak().toFixed(0)} MB`,
    );
  }
  const [minute, hour] = results;
  const ratio = hour!.median / minute!.median;
  console.log(
    `  an hour against a minute: ${ratio.toFixed(2)} times the time (target at most 1.5: ${ratio <= 1.5 ? "met" : "NOT met"}), ${(hour!.peak / minute!.peak).toFixed(2)} times the memory`,
  );
  await closeAll(editor);
  const opened = await firstPicture("crowd");
  const start = performance.now();
  await editor.preview().locator("#regions").press("End");
  await editor.preview().locator('#region-99999[aria-selected="true"]').waitFor();
  console.log(
    `  100,000 regions: first picture ${opened.toFixed(0)} ms; to the end of the list ${(performance.now() - start).toFixed(0)} ms`,
  );
} finally {
  await editor.close();
  rmSync(folder, { recursive: true, force: true });
}
