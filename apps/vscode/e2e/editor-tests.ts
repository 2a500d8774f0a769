import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { afterAll, onTestFinished } from "vitest";
import { testWith } from "../../../testing/environment.js";
import { type Editor, startEditor } from "./harness.js";
import { closeAll } from "./preview.js";

/** Gives the function that declares a test in one VS Code, on a folder with these files. */
export function editorTests(folder: string, filesOf: () => Record<string, string | Uint8Array>) {
  let starting: Promise<Editor> | undefined;
  async function start(): Promise<Editor> {
    await writeFiles(
      Object.fromEntries(
        Object.entries(filesOf()).map(([name, content]) => [join(folder, name), content]),
      ),
    );
    return startEditor(folder);
  }
  afterAll(async () => {
    await (await starting)?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  return (name: string, body: (editor: Editor) => Promise<void>): void =>
    testWith("vscode", "chromium")(name, async () => {
      const editor = await (starting ??= start());
      onTestFinished(async ({ task }) => {
        if (process.env.TFM_SHOTS && task.result?.state === "fail")
          await editor.page.screenshot({
            path: join(process.env.TFM_SHOTS, `${name.slice(0, 20)}.png`),
          });
        if ((await editor.page.locator(".tab.dirty").count()) > 0)
          await editor.runCommand("File: Save All");
        await closeAll(editor);
      });
      await body(editor);
    });
}
