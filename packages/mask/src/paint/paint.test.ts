import fc from "fast-check";
import { expect, test } from "vitest";
import { timeFrequencyMask } from "../index.js";

// Cell k spans [k, k + 1) on both axes.
const [ROWS, COLUMNS] = [11, 13];
const edges = (cells) => Float64Array.from({ length: cells + 1 }, (_, i) => i);
const grid = {
  shape: [ROWS, COLUMNS],
  orientation: { freqLocation: "yaxis", firstRow: "lowest" },
  timeEdges: edges(COLUMNS),
  frequencyEdges: edges(ROWS),
  timeUnit: "s",
  frequencyUnit: "Hz",
  frequencyScale: "linear",
  duration: COLUMNS,
};
const values = ["a", "b", "c"];

const anySpan = (cells) =>
  fc
    .uniqueArray(fc.nat(cells), { minLength: 2, maxLength: 2 })
    .map((ends) => ends.sort((a, b) => a - b));
const anyRegions = (maxLength) =>
  fc.array(
    fc.record({
      time: anySpan(COLUMNS),
      frequency: anySpan(ROWS),
      value: fc.constantFrom(...values),
    }),
    { maxLength, size: "max" },
  );

const holds = ({ time, frequency }, pixel) => {
  const [row, column] = [Math.floor(pixel / COLUMNS), pixel % COLUMNS];
  return time[0] <= column && column < time[1] && frequency[0] <= row && row < frequency[1];
};
const claims = (regions) =>
  Array.from({ length: ROWS * COLUMNS }, (_, pixel) =>
    regions.filter((region) => holds(region, pixel)),
  );
const area = ({ time, frequency }) => (time[1] - time[0]) * (frequency[1] - frequency[0]);
const byValue = (a, b) => values.indexOf(a.value) - values.indexOf(b.value);
const latestFirst = (a, b) => b.time[0] - a.time[0];

test.each([
  ["ascending", byValue],
  ["descending", (a, b) => byValue(b, a)],
  [["b", "c", "a"], (a, b) => "bca".indexOf(a.value) - "bca".indexOf(b.value)],
  ["smallest", (a, b) => area(a) - area(b) || byValue(a, b)],
  [latestFirst, (a, b) => latestFirst(a, b) || byValue(a, b)],
])(
  "priority %s agrees with a search of every pixel, in the mask and in what is hidden",
  (maskPriority, order) => {
    fc.assert(
      fc.property(anyRegions(25), (regions) => {
        const winners = claims(regions).map((here) => here.sort(order)[0]?.value);
        const hidden = regions.flatMap((region, i) =>
          winners.some((value, pixel) => value === region.value && holds(region, pixel)) ? [] : [i],
        );
        const { mask, report } = timeFrequencyMask(regions, undefined, {
          values,
          maskPriority,
        }).drawMask(grid);
        expect([...mask.data]).toEqual(winners.map((value) => values.indexOf(value) + 1));
        expect(report.hidden.map(({ region }) => region)).toEqual(hidden);
        expect(report.drawn).toBe(regions.length - hidden.length);
      }),
      { numRuns: 200 },
    );
  },
);

test("without a priority, there is an error exactly when two values share a pixel", () => {
  fc.assert(
    fc.property(anyRegions(4), (regions) => {
      const draw = () => timeFrequencyMask(regions).drawMask(grid);
      const clash = claims(regions).some((here) =>
        here.some(({ value }) => value !== here[0].value),
      );
      if (clash) expect(draw).toThrow(/region \d \("\w"\) and region \d \("\w"\)/);
      else expect(draw().report.drawn).toBe(regions.length);
    }),
    { numRuns: 300 },
  );
});

test("binary pages keep overlaps", () => {
  fc.assert(
    fc.property(anyRegions(12), (regions) => {
      const { mask } = timeFrequencyMask(regions, undefined, { values }).drawMask(grid, {
        pixelType: "binary",
      });
      expect(mask.shape).toEqual([3, ROWS, COLUMNS]);
      expect([...mask.data]).toEqual(
        values.flatMap((page) =>
          claims(regions).map((here) => Number(here.some(({ value }) => value === page))),
        ),
      );
    }),
  );
});

test.each([
  [255, Uint8Array],
  [256, Uint16Array],
  [100_000, Uint32Array],
])("%d classes keep their indices", (classes, Indices) => {
  const regions = Array.from({ length: classes }, (_, value) => ({ time: [0, COLUMNS], value }));
  const { mask, report } = timeFrequencyMask(regions, undefined, {
    maskPriority: "descending",
  }).drawMask(grid);
  expect(mask.data).toEqual(new Indices(ROWS * COLUMNS).fill(classes));
  expect(report.hidden).toHaveLength(classes - 1);
});
