import { expect, test } from "vitest";
import { opened } from "../../../../packages/viewer/src/node/fixtures/opened.js";
import { engineHost } from "./engine-host.js";

test.each([
  [
    "wrongly decoded",
    Buffer.from("0.1\t0.3\tchouette \xe9\n", "latin1"),
    "0.1\t0.3\tchouette \ufffd\n",
    "windows-1252",
    "chouette é",
  ],
  [
    "of mixed line ends",
    "0.1\t0.3\ta\r\n0.4\t0.5\ta\n",
    "0.1\t0.3\ta\n0.4\t0.5\ta\n",
    "line ends",
    "a",
  ],
])("a file that is %s is shown rightly, and is read-only", async (_, bytes, shown, words, name) => {
  const { engine, last } = await opened({ "a.txt": bytes }, { shown, host: engineHost });
  expect(last("scene").scene).toMatchObject({
    readOnly: expect.stringContaining(words),
    labels: { classes: [{ name }] },
  });
  await engine.handle({ kind: "edit", version: 1, edit: { kind: "remove", index: 0 } });
  expect(last("textEdits")).toBeUndefined();
});
