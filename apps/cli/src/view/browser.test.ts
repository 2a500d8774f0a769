import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findChromium, testWith } from "../../../../testing/environment.js";
import {
  CALLS,
  expectRows,
  JOB_FILES,
  labelCalls,
  reviewCalls,
  REVIEWED,
} from "../../../../testing/viewer-jobs.js";
import { fieldwork, pairOf, wavOf } from "../fixtures/fieldwork.js";
import { serveViewer } from "./server.js";
import { Workspace } from "./workspace.js";

let launching;
afterAll(async () => (await launching)?.close());

function browserTest(name, files, [path, predictions], body) {
  testWith("chromium")(name, async () => {
    const inFolder = await fieldwork(files);
    const at = (file) => inFolder(`in/${file}`);
    const server = await serveViewer(
      await Workspace.at(at(path), predictions && at(predictions)),
      0,
    );
    const browser = await (launching ??= chromium.launch({ executablePath: findChromium() }));
    const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    page.setDefaultTimeout(20_000);
    onTestFinished(async () => {
      await page.close();
      await server.close();
    });
    await page.goto(server.address);
    const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    async function save() {
      await see("#save", "Save ●");
      await page.keyboard.press("Control+s");
      await see("#save", "Saved");
    }
    await body({ at, page, viewer: page, see, save }).finally(() => expect(errors).toEqual([]));
  });
}

browserTest(
  "20 drags label a bare recording, and survive a reload",
  JOB_FILES,
  ["bare/a.wav"],
  async (screen) => {
    const table = screen.at("bare/a.Table.1.selections.txt");
    await labelCalls(screen);
    await screen.page.reload();
    await screen.see("#summary", "20 regions");
    expect(existsSync(table)).toBe(false);
    await screen.save();
    await expectRows(table, CALLS);
  },
);

browserTest(
  "20 predictions are reviewed by keyboard, in two sittings",
  JOB_FILES,
  ["heard", "found"],
  async (screen) => {
    await reviewCalls(screen, 0, 10);
    await screen.see("#summary", "8 regions");
    await screen.page.reload();
    await reviewCalls(screen, 10);
    await screen.see("#summary", "16 regions");
    await screen.save();
    await expectRows(screen.at("heard/b.Table.1.selections.txt"), REVIEWED);
    await screen.page.keyboard.press("Control+z");
    await screen.see("#tally", "1 to review");
  },
);

const LATIN =
  "Selection\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\tSpecies Code\r\n1\t0.1\t0.3\t500\t900\tMésange\tmes\r\n2\t0.5\t0.7\t500\t900\tCRER\tcre\r\n3\t0.8\t0.9\t500\t900\tMésange\tmes\r\n";
const TABLE = { "a.wav": wavOf([], 1), "a.selections.txt": Buffer.from(LATIN, "latin1") };

browserTest(
  "keys work after any click, and a save keeps the encoding and the other rows",
  TABLE,
  ["."],
  async ({ at, page, see, save }) => {
    await page.locator("#regions .row").first().click();
    await page.locator("#fit").click();
    await page.keyboard.type("lCR\n");
    await see("#banner", '"mes" under "Species Code"');
    await see("#inspector dd", "mes");
    await page.locator("#time-1").fill("0.25");
    await page.keyboard.press("Enter");
    await see("#readout", "150 ms by 400 Hz");
    await save();
    expect(readFileSync(at("a.selections.txt"), "latin1")).toBe(
      LATIN.replace("0.3\t500\t900\tMésange", "0.25\t500\t900\tCRER"),
    );

    await page.getByTitle("Rename or merge CRER").click();
    await page.keyboard.type("Még\n");
    await see("#regions .row", "Még");
    await page.keyboard.press("Control+a");
    await see("#inspector", "3 boxes");
    await page.keyboard.press("Delete");
    await see("#summary", "0 regions");
    await page.keyboard.press("Control+z");
    await see("#summary", "3 regions");
    await save();
    expect(readFileSync(at("a.selections.txt"), "latin1").match(/Még/g)).toHaveLength(2);
  },
);

browserTest(
  "a change made elsewhere is shown, and never overwritten",
  pairOf("a", CALLS.slice(0, 2), 1),
  ["a.txt"],
  async ({ at, page, see }) => {
    await see("#summary", "2 regions");
    writeFileSync(at("a.txt"), "0.1\t0.2\t<img src=x>\n");
    await see("#legend", "<img src=x>");
    // The legend has the project's classes, which may come before this file is reloaded.
    await see("#regions .row", "<img src=x>");
    await page.keyboard.press("n");
    await page.keyboard.press("Delete");
    await see("#save", "Save ●");
    writeFileSync(at("a.txt"), "0.1\t0.2\ttheirs\n");
    await page.keyboard.press("Control+s");
    await page.getByRole("button", { name: "keep mine as a copy" }).click();
    await see("#legend", "theirs");
    await see("#regions .row", "theirs");
    expect([readFileSync(at("a.txt"), "utf8"), existsSync(at("a.txt.tfm-backup-1"))]).toEqual([
      "0.1\t0.2\ttheirs\n",
      true,
    ]);
    expect(await page.locator("img").count()).toBe(0);
  },
);

const PROJECT = {
  ...pairOf("a", CALLS.slice(12, 13), 4),
  ...pairOf("b", CALLS.slice(10, 14), 4),
  "c.wav": wavOf([], 1),
};

browserTest(
  "a folder has a list, a gallery, and colours and settings that stay",
  PROJECT,
  ["."],
  async ({ at, page, see }) => {
    const colour = () =>
      page.locator("#legend .item", { hasText: "wren" }).locator(".swatch").getAttribute("style");
    await see("#legend", "owl");
    const first = await colour();
    await page.locator("#show-settings").click();
    await page.locator("#colormap").selectOption("magma");
    await page.keyboard.press(".");
    await see("#summary", "b.wav");
    expect([await page.locator("#colormap").inputValue(), await colour()]).toEqual([
      "magma",
      first,
    ]);
    await page.getByRole("button", { name: "Save to tfm.config.json" }).click();
    await see("#banner", "Saved colormap");
    expect(JSON.parse(readFileSync(at("tfm.config.json"), "utf8"))).toEqual({
      formatVersion: 1,
      colormap: "magma",
    });

    await page.locator("#show-files").click();
    expect(await page.locator("#files .row").allTextContents()).toEqual([
      "a.wav1",
      "b.wav4",
      "c.wavno labels",
    ]);
    await page.locator("#show-gallery").click();
    await page.locator("#gallery-class").selectOption("wren");
    await expect.poll(() => page.locator("#gallery img").count()).toBe(3);
    await page.locator("#gallery button").first().click();
    await see("#summary", "a.wav");
    await see("#readout", /2\.650+ to 2\.750+ s/);
  },
);

browserTest(
  "a table without a class column is offered one",
  { "a.wav": wavOf([], 1), "a.csv": "start,end,low,high\n0.1,0.2,500,900\n" },
  ["a.csv"],
  async ({ at, page, see, save }) => {
    await see("#summary", "1 region");
    await page.keyboard.type("aowl\n");
    await page.getByRole("button", { name: "Add one" }).click();
    await save();
    expect(readFileSync(at("a.csv"), "utf8")).toMatch(
      /^start,end,low,high,Annotation\n0.1,0.2,500,900,\n0.4,.*,owl\n$/,
    );
  },
);

browserTest(
  "a raw file's rate and type are given in the page",
  { "x.iq": new Uint8Array(8000).map((_, n) => n * n) },
  ["x.iq"],
  async ({ at, page, see, save }) => {
    await page.locator("#raw-rate").fill("2000");
    await page.locator("#raw-type").selectOption("cu8");
    await page.getByRole("button", { name: "Open", exact: true }).click();
    await see("#summary", "2 kHz");
    await page.keyboard.type("afsk\n");
    await save();
    expect(readFileSync(at("x.labels.csv"), "utf8")).toMatch(/0\.8.*1\.2.*-20\d.*,19\d.*fsk/);
  },
);

const table = (column, ...values) =>
  `Selection\tBegin Time (s)\tEnd Time (s)\t${column}\n${values.map((value, i) => `${i + 1}\t0.${i + 1}\t0.${i + 2}\t${value}\n`).join("")}`;

browserTest(
  "a review goes on to a recording with fewer labels, whose new table is like the others",
  {
    "a.wav": wavOf([], 1),
    "a.selections.txt": table("Species", "owl", "owl", "owl"),
    "b.wav": wavOf([], 2),
    "found/b.csv": "start,end,low,high,label,score\n0.123456789,0.5,500.123456,900,owl,0.9\n",
  },
  [".", "found"],
  async ({ at, page, see, save }) => {
    await page.locator("#next:enabled").waitFor();
    await page.keyboard.press(".");
    await see("#tally", "1 to review");
    await page.keyboard.press("Enter");
    await save();
    expect(readFileSync(at("b.Table.1.selections.txt"), "utf8")).toMatch(
      /\tSpecies\r?\n1\tSpectrogram 1\t1\t0.123457\t0.5\t500.12\t900.0\t.*owl/,
    );
    await page.locator("#show-gallery").click();
    await expect.poll(() => page.locator("#gallery img").count(), { timeout: 20_000 }).toBe(4);
  },
);
