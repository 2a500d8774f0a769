import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { corpusPath, testWith } from "../../../testing/environment.js";
import { readLabels } from "./node.js";

const countBy = (items) =>
  Object.fromEntries(
    items.reduce((counts, item) => counts.set(item, (counts.get(item) ?? 0) + 1), new Map()),
  );
const near = (value) => (value === null ? undefined : expect.closeTo(value, 6));

function entries() {
  const { labels } = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  const isKnown = ({ format }) => ["raven", "audacity", "sigmf"].includes(format);
  return Object.entries(labels).map(([name, expected]) => [name, expected, isKnown(expected)]);
}

testWith("corpus")("real Raven, Audacity and SigMF files read as recorded for them", async () => {
  const known = entries().filter(([, , isKnown]) => isKnown);
  expect(known.length).toBeGreaterThanOrEqual(19);
  for (const [name, expected] of known) {
    const { format, regions, labelColumn, timeUnit } = await readLabels(corpusPath(name));
    const values = regions.map(({ value }) => value).filter((value) => value !== null);
    expect([format, regions.length], name).toEqual([expected.format, expected.regions]);
    expect(countBy(values), name).toEqual(expected.labelCounts);
    if (format === "raven") expect(labelColumn ?? null, name).toBe(expected.labelColumn);
    if (expected.regionsPerFile) {
      expect(countBy(regions.map((r) => r.recording)), name).toEqual(expected.regionsPerFile);
    }
    if (!expected.first) continue;
    const { start, end, low, high, label } = expected.first;
    const { time, frequency, value } = regions[0];
    expect(timeUnit, name).toBe(start === null ? "samples" : "s");
    const [first, length] = expected.firstSamples ?? [];
    expect(time, name).toEqual(start === null ? [first, first + length] : [near(start), near(end)]);
    expect(frequency, name).toEqual(low === null ? null : [near(low), near(high)]);
    expect(value, name).toBe(label);
  }
});

testWith("corpus")("files of other formats are not mistaken for these", async () => {
  const others = entries().filter(([, , isKnown]) => !isKnown);
  expect(others.length).toBeGreaterThan(0);
  for (const [name] of others) {
    await expect(readLabels(corpusPath(name)), name).rejects.toMatchObject({
      code: "unknown-label-format",
    });
  }
});

testWith("corpus")("two tables of the same selections agree in every file", async () => {
  const [rounded, exact] = await Promise.all(
    ["LBH multiple selection table warbleR.txt", "Phaethornis multiple sound files.txt"].map(
      (name) => readLabels(corpusPath(`raven/hermit/${name}`)),
    ),
  );
  expect(rounded.regions.map(({ recording, time }) => [recording, ...time])).toEqual(
    exact.regions.map(({ recording, time }) => [
      recording,
      ...time.map((t) => expect.closeTo(t, 2.9)),
    ]),
  );
});
