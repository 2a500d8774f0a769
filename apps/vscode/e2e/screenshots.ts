// Takes the walkthrough's and the manual's pictures of the demo set again: npx tsx apps/vscode/e2e/screenshots.ts
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFiles } from "@tfm/core/node";
import { demoSet } from "../../cli/src/demo/demo-set.js";
import { startEditor } from "./harness.js";
import { sharpPanels } from "./preview.js";

const folder = mkdtempSync(join(tmpdir(), "tfm-shots-"));
await writeFiles(
  Object.fromEntries(
    Object.entries(demoSet()).map(([name, content]) => [join(folder, name), content]),
  ),
);
const editor = await startEditor(folder);
async function shoot(name: string): Promise<void> {
  await sharpPanels(editor);
  await editor.page
    .locator(".part.editor")
    .screenshot({ path: fileURLToPath(new URL(`../media/${name}.png`, import.meta.url)) });
}
try {
  await editor.page.setViewportSize({ width: 1200, height: 720 });
  await editor.runCommand("View: Toggle Primary Side Bar Visibility");
  await editor.setTheme("Dark Modern");
  await editor.openFile("woodland_dawn.Table.1.selections.txt");
  await editor.preview().locator("#regions .row", { hasText: "trill" }).nth(1).click();
  await shoot("boxes");
  await editor.setTheme("Light Modern");
  await editor.openFile("ism_868.sigmf-meta");
  await editor.preview().locator("#summary", { hasText: "ism_868" }).waitFor();
  await editor.preview().locator("#mode").selectOption("stacked");
  await editor.preview().locator("#show-settings").click();
  await shoot("mask");
} finally {
  await editor.close();
  rmSync(folder, { recursive: true, force: true });
}
