import { expect, test } from "vitest";
import { expectCodes, open, owl, two } from "../../fixtures/writing.js";
import { formatLabels } from "../../index.js";

test("a Raven table has the usual columns, and counts selections and channels from 1", () => {
  const labels = {
    regions: [{ time: [1, 2], value: "owl", extra: { Score: 0.9 } }],
    labelColumn: "Species",
  };
  expect(formatLabels(labels, { format: "raven", sampleRate: 8000 }).text).toBe(
    "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\tScore\n" +
      "1\tSpectrogram 1\t1\t1\t2\t0\t4000\towl\t0.9\n",
  );
});

test.each([
  [[{ ...owl, frequency: null }], {}, ["no-frequencies"]],
  [[{ ...owl, value: "NA" }], {}, ["value-reads-as-missing"]],
  [two, {}, ["times-per-recording"]],
])("%j with %j says %j", expectCodes("raven"));

test("an open end without a duration is refused", () => {
  expect(() => formatLabels([open], { format: "raven" })).toThrow(/--signal/);
});
