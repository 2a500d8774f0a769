import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { frequencyToRow, timeToColumn } from "@tfm/dsp";
import { suggestSpectrogram, timeFrequencyMask } from "@tfm/mask";
import { openLabeledRecording } from "@tfm/project/node";
import { expect } from "vitest";
import { samplesOf } from "../../../testing/docs-pages.js";
import { demoSet } from "../../cli/src/demo/demo-set.js";
import { labelsOf, pairOf } from "../../cli/src/fixtures/fieldwork.js";
import { editorTests } from "./editor-tests.js";
import { classColours, coloursAt, drag, openBeside, pointIn, sharpPanels } from "./preview.js";

const RAVEN = "woodland_dawn.Table.1.selections.txt";
const patiently = { timeout: 20_000 };
const folder = mkdtempSync(join(tmpdir(), "tfm-test-"));
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), "utf8");
const sounds = [
  ["<img src=x>", 0.5, 1000],
  ["owl", 1.5, 3000],
];

const editorTest = editorTests(folder, () => {
  // The plugins and the config of the manual, word for word.
  const samples = samplesOf("docs/plugins.md");
  const plugins = samples.flatMap(({ savedAs, code }) =>
    savedAs ? [[`plugged/${savedAs}`, code]] : [],
  );
  return {
    ...demoSet(),
    ...pairOf("typed", sounds, 2),
    ...pairOf("plugged/birds", sounds, 2),
    ...Object.fromEntries(plugins),
    "plugged/tfm.config.json": samples.find(({ language }) => language === "json").code,
  };
});

async function stacked(editor) {
  await editor.preview().locator("#mode").selectOption("stacked");
  return (await sharpPanels(editor))[1];
}

for (const name of [RAVEN, "marsh_dawn.txt", "ism_868.sigmf-meta"]) {
  editorTest(`${name}: the drawn mask is the library's`, async (editor) => {
    if (name === "marsh_dawn.txt") await openBeside(editor, name);
    else await editor.openFile(name);
    const panel = await stacked(editor);
    const { regions, source } = await openLabeledRecording(at(name));
    const { mask, grid } = timeFrequencyMask(regions, suggestSpectrogram(regions, source), {
      maskPriority: "smallest",
    }).drawMask(source);
    const colourOf = await classColours(editor);
    const expectedAt = (x, y) => {
      const column = Math.floor(
        timeToColumn(
          grid,
          panel.time[0] + ((x - panel.left) / panel.width) * (panel.time[1] - panel.time[0]),
        ),
      );
      const row = Math.floor(
        frequencyToRow(
          grid,
          panel.band[1] - ((y - panel.top) / panel.height) * (panel.band[1] - panel.band[0]),
        ),
      );
      const index =
        column >= 0 && column < grid.shape[1] ? mask.data[row * grid.shape[1] + column] : 0;
      return index ? colourOf.get(mask.values[index - 1]) : "#ededed";
    };
    // The centre of every second pixel of the screen, each way.
    const points = [];
    for (let x = 1; x < panel.width; x += 2)
      for (let y = 1; y < panel.height; y += 2)
        points.push({ x: panel.left + x + 0.5, y: panel.top + y + 0.5 });
    const colours = await coloursAt(editor, points);
    expect(new Set(colours).size).toBe(mask.values.length + 1);
    expect(points.filter(({ x, y }, i) => colours[i] !== expectedAt(x, y))).toEqual([]);
  });
}

editorTest(
  "typing moves the box, the cursor selects it, and problems stand on their lines",
  async (editor) => {
    const { page } = editor;
    await openBeside(editor, "typed.txt");
    const toggleList = () => editor.preview().locator("#show-labels").click();
    await toggleList();
    await stacked(editor);
    const owl = (await classColours(editor)).get("owl");
    async function owlAt() {
      // The banner and the list move the panels.
      const panel = (await sharpPanels(editor)).at(-1);
      const colours = await coloursAt(editor, [
        pointIn(panel, 1.5, 3000),
        pointIn(panel, 1.2, 3000),
      ]);
      return colours.map((colour) => colour === owl);
    }
    expect(await owlAt()).toEqual([true, false]);
    expect([
      await editor.preview().locator("#legend .name", { hasText: "img" }).textContent(),
      await editor.preview().locator("img").count(),
    ]).toEqual(["<img src=x>", 0]);

    await page.locator(".view-line", { hasText: "owl" }).click();
    await editor.preview().locator('#regions [aria-selected="true"]', { hasText: "owl" }).waitFor();
    // Beside the list, a selected box is too narrow for its fill to show.
    await toggleList();
    await page.locator(".view-line", { hasText: "owl" }).click();
    await page.keyboard.press("Home");
    await page.keyboard.press("Shift+End");
    await page.keyboard.insertText("1.1\t1.x");
    await editor.preview().locator("#banner", { hasText: "last good picture" }).waitFor();
    await page.locator(".squiggly-error").first().waitFor();
    await expect.poll(owlAt, patiently).toEqual([true, false]);
    await page.keyboard.press("Shift+Home");
    await page.keyboard.insertText("1.1\t1.3\towl");
    await expect.poll(owlAt, patiently).toEqual([false, true]);

    await toggleList();
    await editor.preview().locator("#regions .row").first().click();
    await page
      .locator(".editor-group-container")
      .first()
      .locator(".active-line-number", { hasText: /^1$/ })
      .waitFor();
  },
);

editorTest("dragging a box changes one row, and undo takes it back", async (editor) => {
  const { page } = editor;
  const before = read(RAVEN);
  await editor.openFile(RAVEN);
  const [panel] = await sharpPanels(editor);
  const [{ time, frequency, line }] = (await openLabeledRecording(at(RAVEN))).regions;
  const middle = [(time[0] + time[1]) / 2, (frequency[0] + frequency[1]) / 2];
  await editor
    .preview()
    .locator("#plot")
    .click({ position: pointIn(panel, ...middle) });
  await drag(editor, pointIn(panel, ...middle), pointIn(panel, middle[0] + 0.5, middle[1] + 1000));
  await page.locator(".tab.dirty").waitFor();
  await page.keyboard.press("Control+s");
  await expect.poll(() => read(RAVEN), patiently).not.toBe(before);
  expect(
    read(RAVEN)
      .split("\n")
      .flatMap((row, i) => (row === before.split("\n")[i] ? [] : i + 1)),
  ).toEqual([line]);
  const [moved] = (await openLabeledRecording(at(RAVEN))).regions;
  expect([moved.time[0] - time[0], (moved.frequency[1] - frequency[1]) / 1000]).toEqual([
    expect.closeTo(0.5, 1),
    expect.closeTo(1, 1),
  ]);

  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  await page.keyboard.press("Control+z");
  await page.locator(".tab.dirty").waitFor();
  await page.keyboard.press("Control+s");
  await expect.poll(() => read(RAVEN), patiently).toBe(before);
});

editorTest("by keyboard alone, a box is added, played and deleted", async (editor) => {
  const { page } = editor;
  writeFileSync(at("typed.txt"), labelsOf(sounds));
  await openBeside(editor, "typed.txt");
  await editor.preview().locator("#show-labels").click();
  await sharpPanels(editor);
  const plot = editor.preview().locator("#plot");
  await plot.press("a");
  await page.keyboard.type("frog\n");
  await editor.preview().locator('#regions [aria-selected="true"]', { hasText: "frog" }).waitFor();
  await page.locator(".view-line", { hasText: "frog" }).waitFor();
  await plot.press("Space");
  await editor.preview().locator("#play", { hasText: "Stop" }).waitFor();
  await editor.preview().locator("#play", { hasText: "Play" }).waitFor();
  expect(await editor.preview().locator("#banner").isVisible()).toBe(false);
  await plot.press("Delete");
  await page.locator(".view-line", { hasText: "frog" }).waitFor({ state: "detached" });
});

editorTest("the view is kept while another editor is in front", async (editor) => {
  await editor.openFile(RAVEN);
  await sharpPanels(editor);
  for (const key of ["+", "]", "ArrowRight"]) await editor.preview().locator("#plot").press(key);
  const [before] = await sharpPanels(editor);
  await editor.page.locator(".tab.active").dblclick();
  await editor.openFile("README.txt");
  await editor.openFile(RAVEN);
  expect(before.time[1] - before.time[0]).toBeCloseTo(7, 5);
  expect((await sharpPanels(editor))[0].time).toEqual(
    before.time.map((time) => expect.closeTo(time, 9)),
  );
});

editorTest(
  "the manual's plugin has its controls, and writes its mask and its export",
  async (editor) => {
    const { page } = editor;
    const accept = async (path) => {
      await page.locator(".quick-input-list", { hasText: "birds" }).waitFor();
      await page.locator(".quick-input-widget input[type=text]").fill(at(path));
      await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    };
    await openBeside(editor, "plugged/birds.txt");
    await sharpPanels(editor);
    await editor.preview().locator("#show-settings").click();
    await editor.preview().locator("#option-rows").fill("32");
    await editor.preview().locator("#option-rows").press("Enter");
    await editor.preview().locator("#mask-option-drop").fill("6");
    await editor.preview().locator("#mask-option-drop").press("Enter");
    await expect
      .poll(async () => {
        await editor.preview().getByRole("button", { name: "Save to tfm.config.json" }).click();
        return JSON.parse(read("plugged/tfm.config.json"));
      }, patiently)
      .toMatchObject({ spectrogram: { type: "plain", rows: 32 }, maskFormat: "loud:drop=6" });

    await editor.runCommand("tfm: Save Mask...");
    await accept("plugged/mask");
    await expect.poll(() => existsSync(at("plugged/mask/figure.png")), patiently).toBe(true);
    expect(JSON.parse(read("plugged/mask/mask.json"))).toMatchObject({
      maskFormatOptions: { drop: 6 },
      shape: [32, expect.any(Number)],
    });

    await page.getByRole("treeitem", { name: "plugged", exact: true }).click({ button: "right" });
    await page
      .getByRole("menuitem", { name: "Export Folder as a Training Set..." })
      .click({ delay: 200 });
    await page.locator(".quick-input-list .label-name").getByText("npy", { exact: true }).click();
    await accept("plugged/set");
    await expect.poll(() => existsSync(at("plugged/set/dataset.json")), patiently).toBe(true);
    expect(JSON.parse(read("plugged/set/dataset.json"))).toMatchObject({
      maskFormat: "loud:drop=6",
      spectrogram: { type: "plain" },
    });
  },
);

editorTest("the demo opens, and nothing has asked for the network", async (editor) => {
  await editor.runCommand("tfm: Open the Demo Set");
  await editor.preview().locator("#summary", { hasText: "14 regions" }).waitFor();
  // VS Code's service worker answers for this name from the extension's own files.
  expect(
    [...editor.hosts].filter(
      (host) => host !== "127.0.0.1" && !host.endsWith(".vscode-resource.vscode-cdn.net"),
    ),
  ).toEqual([]);
});
