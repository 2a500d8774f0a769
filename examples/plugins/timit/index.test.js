import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { URL } from "node:url";
import { parseLabels } from "@tfm/labels";
import { createRegistry } from "@tfm/plugin";
import { checkPlugin } from "@tfm/plugin/testing";
import plugin from "./index.js";

const sample = readFileSync(new URL("sample.phn", import.meta.url));
const options = { name: "a.phn", registry: createRegistry([plugin]) };

test("it keeps the promises of a label format", async () => {
  assert.ok((await checkPlugin(plugin, { labels: { timit: sample } })).length > 0);
});

test("samples become seconds at the recording's rate", () => {
  const { regions } = parseLabels(sample, { ...options, sampleRate: 16000 });
  assert.deepEqual(
    regions.map(({ time, value }) => [...time, value]),
    [
      [0, 0.5, "h#"],
      [0.5, 0.6, "sh"],
      [0.6, 0.75, "iy"],
    ],
  );
});

test("without a rate, times stay in samples", () => {
  const { timeUnit, regions } = parseLabels(sample, options);
  assert.deepEqual([timeUnit, regions[1].time], ["samples", [8000, 9600]]);
});

test("a bad row is refused with its file and line", () => {
  assert.throws(() => parseLabels("0 8000 h#\n8000 sh\n", options), {
    code: "invalid-timit",
    file: "a.phn",
    line: 2,
  });
});
