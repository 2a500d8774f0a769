import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../testing/environment.js";
import { opened } from "./fixtures/opened.js";

/** A kept sample of version 1. */
const REVIEW = String.raw`{
 "formatVersion": 1,
 "decisions": {
  "[null,0,[0.8,0.9],[100,200],\"a\"]": "rejected"
 }
}
`;

test("a stored review is resumed, and saved as it was", async () => {
  const predictions = scratchFolder();
  const stored = join(predictions, ".tfm-review/a.csv.json");
  mkdirSync(join(stored, ".."));
  writeFileSync(stored, REVIEW);
  const rows = ["0.8,0.9,100,200,a,0.5", "0.1,0.3,1000,2000,a,0.9", "0.5,0.7,500,900,a,0.7"];
  writeFileSync(join(predictions, "a.csv"), `start,end,low,high,label,score\n${rows.join("\n")}`);
  const { engine, last } = await opened({}, { choices: { predictions } });
  const { list } = last("scene").scene.predictions;
  expect(list).toMatchObject([
    { state: "hit", truth: 0 },
    { state: "open", truth: 1 },
    { state: "rejected" },
  ]);
  await engine.handle({ kind: "decide", key: list[2].key, decision: "rejected" });
  expect(readFileSync(stored, "utf8")).toBe(REVIEW);
});
