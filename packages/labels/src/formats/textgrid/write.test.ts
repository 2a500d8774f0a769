import { expect, test } from "vitest";
import { expectCodes, holds, oneRecording, owl, pick, roundTrip } from "../../fixtures/writing.js";
import { formatLabels } from "../../index.js";

test.each([[[owl, owl], {}, ["frequencies-lost", "overlaps-on-tiers"]]])(
  "%j with %j says %j",
  expectCodes("textgrid"),
);

test("a reversed region is refused", () => {
  const regions = [{ ...owl, time: [2, 1], line: 7 }];
  expect(() => formatLabels(regions, { format: "textgrid" })).toThrow(/^line 7: .*ends before/);
});

test("what is written reads back, and its tiers have neither gaps nor overlaps", () =>
  holds((list) => {
    const given = oneRecording(list).filter(({ time }) => time[0] < time[1]);
    const back = roundTrip(given, { format: "textgrid" });
    const sorted = (some) =>
      pick(some, "time", "value")
        .map((row) => JSON.stringify(row))
        .sort();
    expect(sorted(back.regions)).toEqual(sorted(given));
    for (const tier of back.text.split(/^ {4}item \[\d+\]:$/m).slice(1)) {
      const [from, to, ...limits] = Array.from(
        tier.matchAll(/^ +xm(?:in|ax) = (\S+)$/gm),
        (match) => Number(match[1]),
      );
      const chain = [from, ...limits, to];
      expect(chain.filter((_, i) => i % 2 === 0)).toEqual(chain.filter((_, i) => i % 2 === 1));
    }
  }));
