import fc from "fast-check";
import { expect, test } from "vitest";
import { checkClassNames, checkRegions, timeFrequencyMask } from "../index.js";

const signal = { length: 80000, sampleRate: 8000, channels: 1 };
const box = (time, frequency = [1000, 2000], value = "a") => ({ time, frequency, value });
const findings = (regions, options = { signal }) =>
  checkRegions(
    regions.map((region, i) => ({ ...region, line: i + 1 })),
    options,
  ).map(({ line, severity, code }) => `${line} ${severity} ${code}`);

test.each([
  [
    "clean boxes, up to the very edges",
    [box([0, 1]), box([9, 10.0004], [0, 4000.1], "b"), box([0.5, 1.5])],
    [],
  ],
  ["reversed", [box([2, 1], [9, 8])], ["1 error reversed-limits", "1 error reversed-limits"]],
  ["NaN", [box([NaN, 1])], ["1 error invalid-limits"]],
  [
    "empty",
    [box([1, 1]), box([2, 3], [500, 500])],
    ["1 warning empty-region", "2 warning empty-region"],
  ],
  [
    "time",
    [box([9, 11]), box([10, 12], [1, 900]), box([-1, 1])],
    ["1 warning past-the-end", "2 error past-the-end", "3 warning before-the-start"],
  ],
  [
    "band",
    [box([1, 2], [3000, 5000]), box([3, 4], [4500, 5000])],
    ["1 warning outside-band", "2 error outside-band"],
  ],
  ["channel", [{ ...box([1, 2]), channel: 1 }], ["1 error invalid-channel"]],
  ["duplicate", [box([1, 2]), box([3, 4]), box([1, 2])], ["3 warning duplicate-region"]],
  [
    "conflict",
    [box([1, 2]), box([1.5, 2.5], [1000, 2000], "b")],
    ["2 warning conflicting-overlap"],
  ],
  ["slight overlap", [box([1, 2]), box([1.9, 3], [1000, 2000], "b")], ["1 note overlap"]],
  [
    "other tiers and whole clips",
    [
      box([1, 2]),
      { ...box([1, 2], null, "b"), extra: { tier: "word" } },
      { ...box([0, 99], null, "c"), wholeClip: true },
    ],
    [],
  ],
])("%s", (_, regions, expected) => expect(findings(regions)).toEqual(expected));

test.each([
  [[box([1000, 2000]), box([5000, 6500])], signal, "milliseconds"],
  [[box([16000, 24000])], signal, "as samples"],
  [[box([1, 2], [1.5, 3])], signal, "kHz"],
  [[box([1, 1.1], [1.5, 3])], undefined, "kHz"],
  [
    [box([1, 2], [-500, 500])],
    { ...signal, complex: true, centerFrequency: 868e6 },
    "offsets from the centre",
  ],
  [
    [box([1, 2], [867.999, 868.001])],
    { ...signal, sampleRate: 1e4, complex: true, centerFrequency: 868e6 },
    "as MHz",
  ],
  [[box([1, 3], [15, 30])], undefined, undefined],
  [[box([100, 101]), box([290, 300])], signal, undefined],
])("wrong units, case %#", (regions, given, words) => {
  const { message } =
    checkRegions(regions, { signal: given }).find(({ code }) => code === "wrong-units") ?? {};
  expect(message).toEqual(words && expect.stringContaining(words));
});

test("exactly the regions that a mask finds too small are said to vanish", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const anyBox = fc
    .tuple(between(1, 8), between(0.001, 0.1), between(100, 3000), between(1, 100))
    .map(([t, dt, f, df]) => box([t, t + dt], [f, f + df]));
  fc.assert(
    fc.property(
      fc.array(anyBox, { minLength: 1 }),
      fc.constantFrom(64, 256, 1024),
      (regions, windowLength) => {
        const spectrogram = { type: "stft", windowLength };
        const { tooSmall } = timeFrequencyMask(regions, spectrogram).drawMask(signal).report;
        expect(
          findings(regions, { signal, spectrogram }).filter((line) => line.endsWith("too-small")),
        ).toEqual(tooSmall.map(({ region }) => `${region + 1} warning region-too-small`));
      },
    ),
  );
});

test.each([
  [["Robin", "Robin", "robin "], ['"robin "']],
  [
    ["Great tit", "Great tit", "great_tit", "Grate tit", "Gret tit"],
    ['"great_tit"', '"Grate tit"', '"Gret tit"'],
  ],
  [
    [
      "NOCA",
      "NOCU",
      "a",
      "A",
      "format 1",
      "format 2",
      "song type A",
      "song type B",
      "fish",
      "fish?",
    ],
    [],
  ],
])("class names %j", (values, odd) => {
  const files = values.map((value, i) => ({
    name: `${i}.txt`,
    regions: [box([0, 1], null, value)],
  }));
  expect(checkClassNames(files).map(({ message }) => message.split(" (")[0])).toEqual(odd);
});
