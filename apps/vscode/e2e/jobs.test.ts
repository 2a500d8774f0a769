import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import {
  CALLS,
  expectRows,
  JOB_FILES,
  labelCalls,
  reviewCalls,
  REVIEWED,
} from "../../../testing/viewer-jobs.js";
import { wavOf } from "../../cli/src/fixtures/fieldwork.js";
import { editorTests } from "./editor-tests.js";
import { closeAll } from "./preview.js";

const folder = mkdtempSync(join(tmpdir(), "tfm-test-"));
const at = (name) => join(folder, name);
const LATIN = Buffer.from(
  "Selection\tBegin Time (s)\tEnd Time (s)\tSpecies\n1\t0.1\t0.3\tMésange\n",
  "latin1",
);

const editorTest = editorTests(folder, () => ({
  ...JOB_FILES,
  "old/c.wav": wavOf([], 1),
  "old/c.selections.txt": LATIN,
  "old/d.wav": wavOf([], 1),
}));

async function label(editor, recording) {
  await editor.openFile(recording);
  // VS Code's own player, whose start would race with the preview's.
  await editor.page
    .locator('iframe.webview.ready[src*="extensionId=vscode.media-preview"]')
    .contentFrame()
    .frameLocator("#active-frame")
    .locator("audio")
    .waitFor();
  await editor.page.getByRole("button", { name: "Label This Recording" }).click();
  await editor.preview().locator('#plot[data-state="sharp"]').waitFor();
  return { page: editor.page, viewer: editor.preview() };
}

editorTest("20 drags label a bare recording", async (editor) => {
  await labelCalls(await label(editor, "bare/a.wav"));
  await editor.page.keyboard.press("Control+s");
  await expectRows(at("bare/a.Table.1.selections.txt"), CALLS);
});

editorTest("20 predictions are reviewed by keyboard", async (editor) => {
  const screen = await label(editor, "heard/b.wav");
  const { page, viewer } = screen;
  await editor.runCommand("tfm: Review Predictions...");
  await page.locator(".quick-input-list", { hasText: ".." }).waitFor();
  await page.locator(".quick-input-widget input[type=text]").fill(`${at("found")}/`);
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await reviewCalls(screen);
  await viewer.locator("#summary", { hasText: "16 regions" }).waitFor();
  await page.keyboard.press("Control+s");
  await expectRows(at("heard/b.Table.1.selections.txt"), REVIEWED);
});

editorTest(
  "Ctrl+S leaves a read-only file alone, and a key opens the next recording, which keeps no empty file",
  async (editor) => {
    await editor.openFile("old/c.selections.txt");
    await editor.preview().locator("#banner", { hasText: "Read-only" }).waitFor();
    await editor.preview().locator("#plot").press("Control+s");
    await editor.page.getByText("was left as it is").first().waitFor();
    expect(readFileSync(at("old/c.selections.txt"))).toEqual(LATIN);
    await editor.preview().locator("#next:enabled").waitFor();
    await editor.preview().locator("#plot").press(".");
    await editor.page.locator(".tab.active", { hasText: "d.Table" }).waitFor();
    await editor.preview().locator("#summary", { hasText: "d.wav" }).waitFor();
    await closeAll(editor);
    await expect
      .poll(() => existsSync(at("old/d.Table.1.selections.txt")), { timeout: 20_000 })
      .toBe(false);
  },
);
