// `tfm view` in Chromium: from opening a page to its first picture, and from a key to the next prediction.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeWav } from "@tfm/io";
import { chromium, type Page } from "playwright-core";
import { findChromium } from "../../testing/environment.js";
import { milliseconds, seededRandom, TFM, timingOf } from "../measure.js";

const [RATE, RUNS] = [48000, 9];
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

writePair("minute", 1);
writePair("hour", 60);
const crowd = Array.from(
  { length: 100_000 },
  (_, i) =>
    `${i + 1}\t${(0.035 * i).toFixed(3)}\t${(0.035 * i + 0.1).toFixed(3)}\t${1000 + 900 * (i % 17)}\t${1800 + 900 * (i % 17)}\tc${i % 7}\thour.wav\n`,
);
writeFileSync(join(folder, "crowd.selections.txt"), `${HEADER}\tBegin File\n${crowd.join("")}`);
mkdirSync(join(folder, "found"));
const predicted = Array.from(
  { length: 1000 },
  (_, i) => `${3.5 * i},${3.5 * i + 0.5},7000,9000,call,${random()}\n`,
);
writeFileSync(
  join(folder, "found/hour.csv"),
  `start,end,low,high,label,score\n${predicted.join("")}`,
);

/** In ms, by the page's own clock: from its start, or from a key, until the plot is next drawn so. */
const TIMER = `window.drawn = (states, key) => new Promise((done) => {
  const start = key ? performance.now() : 0;
  const panelsOf = () => document.querySelector("#plot")?.dataset.panels;
  const before = key && panelsOf();
  if (key) document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  const look = () => states.includes(document.querySelector("#plot")?.dataset.state) && panelsOf() !== before ? done(performance.now() - start) : setTimeout(look);
  look();
});
window.first = drawn(["rough", "sharp"]);`;

/** The peer: a new Node's page of one canvas, which shows what the browser alone takes. */
const BARE_SERVER = `const server = require("node:http").createServer((_, response) => response.setHeader("Content-Type", "text/html").end(
  '<canvas id=plot></canvas><script>requestAnimationFrame(() => { plot.getContext("2d").fillText("1", 9, 9); Object.assign(plot.dataset, { state: "sharp", panels: [] }); })</script>'));
server.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port));`;
const viewOf = (...args: string[]) => [TFM, "view", ...args, "--no-open", "--port", "0"];

const browser = await chromium.launch({ executablePath: findChromium() });

/** With a new server each time, which has read nothing yet. */
async function viewing<Result>(
  args: readonly string[],
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const server = spawn(process.execPath, args, { cwd: folder });
  const page = await browser.newPage();
  try {
    await page.addInitScript(TIMER);
    await page.goto(String((await once(server.stdout, "data"))[0]).trim());
    return await work(page);
  } finally {
    await page.close();
    server.kill("SIGKILL");
  }
}

try {
  const pages = [
    ["a bare page", ["--eval", BARE_SERVER]],
    ...["minute", "hour", "crowd"].map((name) => [name, viewOf(`${name}.selections.txt`)] as const),
  ] as const;
  const times = pages.map((): number[] => []);
  // In turns, so that a busy moment slows all.
  for (let run = 0; run < RUNS; run++)
    for (const [i, [, args]] of pages.entries())
      times[i]!.push(await viewing(args, (page) => page.evaluate<number>("first")));
  for (const [i, [name]] of pages.entries())
    console.log(`  first picture, ${name}: ${milliseconds(timingOf(times[i]!))}`);
  rmSync(join(folder, "crowd.selections.txt"));
  const steps = await viewing(
    viewOf("hour.selections.txt", "--predictions", "found"),
    async (page) => {
      await page.locator("#next:enabled").waitFor();
      const times = [];
      for (let step = 0; step < 30; step++) {
        await page.waitForTimeout(300);
        times.push(await page.evaluate<number>(`drawn(["sharp"], "${step % 2 ? "x" : "Enter"}")`));
      }
      return times;
    },
  );
  console.log(
    `  next prediction, sharp: ${milliseconds(timingOf(steps))}, at worst ${Math.max(...steps).toFixed(0)} ms`,
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
