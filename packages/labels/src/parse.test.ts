import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../testing/environment.js";
import { detectLabelFormat, parseLabels } from "./index.js";
import { readLabels } from "./node.js";

const ticks = {
  name: "ticks",
  description: "Whole seconds",
  sniff: (head) => head.startsWith("ticks"),
  read: (text) => ({
    regions: [...text.matchAll(/\d+/g)].map(([t]) => ({ time: [+t, +t + 1], value: true })),
  }),
};

test("a registry's format is tried first, and the built-in ones remain", () => {
  const registry = { labelFormats: [ticks] };
  expect(detectLabelFormat("ticks\n3\t4").name).toBe("audacity");
  expect(parseLabels("ticks\n3\t4", { registry })).toMatchObject({
    format: "ticks",
    timeUnit: "s",
    regions: [{ time: [3, 4] }, { time: [4, 5] }],
  });
  expect(parseLabels("3\t4", { registry }).format).toBe("audacity");
});

test.each([
  ["1\t2", { format: "ravn" }, /Did you mean "raven"/],
  ["1\t2", { format: "raven", name: "a.txt" }, /^a.txt: There is no header/],
  ["1\t2", { labelcolumn: "a" }, /Did you mean "labelColumn"/],
  ["1\t2", { sampleRate: 0 }, /sampleRate is 0/],
  ["Dear reader", {}, /none of the known label formats \(.*raven.*audacity\)/],
  [undefined, {}, /Pass a file's content/],
  [`1\t2\n${"\t".repeat(100_001)}`, {}, /^line 2: .*more than 100,000 cells/],
])("bad input %# names its cause", (content, options, message) => {
  expect(() => parseLabels(content, options)).toThrow(message);
});

test("a label column for a format without columns is noted", () => {
  expect(parseLabels("1\t2", { labelColumn: "Species" }).problems).toMatchObject([
    { code: "label-column-unused" },
  ]);
});

test("readLabels names the file, and reads past a character that the head cuts in two", async () => {
  const path = join(scratchFolder(), "a.txt");
  writeFileSync(path, `1\t2\ta${"é".repeat(40_000)}\n3\t4\tb`);
  expect(await readLabels(path)).toMatchObject({
    name: path,
    encoding: "utf-8",
    regions: [{}, { value: "b" }],
  });
});

test.each([
  ["RIFF\x24\0\0\0WAVEfmt ", "not-a-label-file"],
  ["1\t2\ta\n".repeat(20_000), "label-file-too-large"],
])("a huge file is refused from its start %#", async (start, code) => {
  const path = join(scratchFolder(), "huge");
  writeFileSync(path, start);
  truncateSync(path, 300 * 2 ** 20);
  await expect(readLabels(path)).rejects.toMatchObject({ code, file: path });
});
