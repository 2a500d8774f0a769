import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { corpusPath, testWith } from "../../../../../testing/environment.js";
import { parseLabels } from "../../index.js";
import { readLabels } from "../../node.js";

const SHORT = `File type = "ooTextFile"
Object class = "TextGrid"
0 3 <exists> 2 ! 2 "tiers"
"IntervalTier" "calls" 0 3 2
0 1 ""
1 3 "a ""b"" ! [1]
c"
"TextTier" "peaks" 0 3 1
1.5 "top"
`;

test("intervals are regions, and points are when their tier is chosen", () => {
  expect(parseLabels(SHORT)).toMatchObject({
    regions: [{ time: [1, 3], value: 'a "b" ! [1]\nc', line: 6, extra: { tier: "calls" } }],
    problems: [{ code: "points-left-out", line: 9 }],
  });
  expect(parseLabels(SHORT, { labelColumn: "peaks" }).regions).toMatchObject([
    { time: [1.5, 1.5], value: "top" },
  ]);
});

test.each([
  [SHORT.slice(0, -3), /line 9: The file ends where a closing quote/],
  [SHORT.replace("0 3 1\n", "0 3 1e15\n"), /The file ends where a time/],
  [SHORT.replace("0 3 1\n", "0 3 0\n"), /line 9: There is more/],
  [SHORT.replace('0 1 ""', '0 ""'), /line 5: There is "" where an end time/],
])("a damaged file is refused with its line (%#)", (text, message) => {
  expect(() => parseLabels(text)).toThrow(message);
});

testWith("corpus")("real TextGrids read as recorded for them", async () => {
  const { labels } = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  const entries = Object.entries(labels).filter(([, { format }]) => format === "textgrid");
  expect(entries).toHaveLength(3);
  for (const [name, { first, labelCounts, tiers, points, ...expected }] of entries) {
    const { regions, problems } = await readLabels(corpusPath(name));
    expect(regions, name).toHaveLength(expected.regions);
    for (const [label, amount] of Object.entries(labelCounts))
      expect(
        regions.filter(({ value }) => value === label),
        name,
      ).toHaveLength(amount);
    for (const [tier, amount] of Object.entries(tiers))
      expect(
        regions.filter(({ extra }) => extra.tier === tier),
        name,
      ).toHaveLength(amount);
    expect(regions[0].time, name).toEqual(
      [first.start, first.end].map((t) => expect.closeTo(t, 8)),
    );
    expect(problems.at(-1).message, name).toContain(`Left out ${points} points`);
  }
});
