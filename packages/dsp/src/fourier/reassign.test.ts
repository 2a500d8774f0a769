import { expect, test } from "vitest";
import { noise, peakOf } from "../../../../testing/signals.js";
import { columnToTime, frequencyToRow, getTFMap, sampleTimes } from "../index.js";

const options = {
  type: "leakage",
  timeResolution: 0.128,
  overlap: 75,
  useDecibels: false,
  reassign: true,
};
const mapOf = (signal, more = {}) =>
  getTFMap({ ...options, ...more }, signal, { sampleRate: 1000 });
const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each([{}, { leakage: 0 }, { frequencyPoints: 32 }])(
  "keeps the total power with %o",
  (more) => {
    for (const signal of [noise(900), { real: noise(900), imag: noise(900, 2) }]) {
      expect(
        sum(mapOf(signal, more).data) / sum(mapOf(signal, { ...more, reassign: false }).data),
      ).toBeCloseTo(1, 10);
    }
  },
);

test.each([123.4, 250, -310])("collapses a tone of %d Hz to its row", (hertz) => {
  const phases = sampleTimes(1024, 1000).map((time) => 2 * Math.PI * hertz * time);
  const real = phases.map(Math.cos);
  const { data, shape, grid } = mapOf(hertz > 0 ? real : { real, imag: phases.map(Math.sin) });
  const row = Math.floor(frequencyToRow(grid, hertz) + 1e-9);
  expect(sum(data.subarray(row * shape[1], (row + 1) * shape[1])) / sum(data)).toBeGreaterThan(
    0.999,
  );
});

test.each([500, 496])("collapses a click at sample %d to its column", (sample) => {
  const map = mapOf(new Float64Array(1024).with(sample, 1));
  const { column } = peakOf(map);
  expect(Math.abs(columnToTime(map.grid, column + 0.5) * 1000 - sample)).toBeLessThan(16.001);
  expect(sum(map.data.filter((_, i) => i % map.shape[1] === column)) / sum(map.data)).toBeCloseTo(
    1,
    9,
  );
});
