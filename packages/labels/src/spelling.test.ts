import fc from "fast-check";
import { expect, test } from "vitest";
import { parseLabels } from "./index.js";

const SAMPLES = {
  raven:
    "Begin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\n1.5\t2.25\t500.5\t900\tMésange\n",
  audacity: "1.5\t2.25\tMésange\n\\\t500.5\t900\n",
  sigmf: `{"global": {"core:sample_rate": 4},\n"annotations": [{"core:sample_start": 6, "core:sample_count": 3,
    "core:freq_lower_edge": 500.5, "core:freq_upper_edge": 900, "core:label": "Mésange"}]}`,
};
const REGION = { time: [1.5, 2.25], frequency: [500.5, 900], value: "Mésange" };

const ENCODERS = [
  (text) => text,
  (text) => `\ufeff${text}`,
  (text) => Buffer.from(text, "latin1"),
  ...["", "\ufeff"].flatMap((mark) => [
    (text) => Buffer.from(mark + text),
    (text) => Buffer.from(mark + text, "utf16le"),
    (text) => Buffer.from(mark + text, "utf16le").swap16(),
  ]),
];

test.each(Object.keys(SAMPLES))("%s reads the same in every encoding and line end", (format) => {
  for (const encode of ENCODERS) {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      const content = encode(SAMPLES[format].replaceAll("\n", lineEnd));
      expect(parseLabels(content)).toMatchObject({ format, regions: [REGION] });
    }
  }
});

test("a table reads the same however a spreadsheet or a person respells it", () => {
  const spelling = fc.record({
    format: fc.constantFrom("raven", "audacity"),
    delimiter: fc.constantFrom("\t", ";", ","),
    mark: fc.constantFrom(".", ","),
    quoted: fc.boolean(),
    upper: fc.boolean(),
    space: fc.constantFrom("", " "),
    title: fc.constantFrom("", "Survey of 2020\n", "2020 survey\n\n"),
    gap: fc.boolean(),
  });
  fc.assert(
    fc.property(spelling, ({ format, delimiter, mark, quoted, upper, space, title, gap }) => {
      const respell = (cell) => {
        const text = (upper && cell !== REGION.value ? cell.toUpperCase() : cell).replace(
          ".",
          mark,
        );
        return space + (quoted || text.includes(delimiter) ? `"${text}"` : text) + space;
      };
      const rows = SAMPLES[format]
        .split("\n")
        .map((row) => row.split("\t").map(respell).join(delimiter));
      const text = title + rows.join(gap ? `\n${delimiter.repeat(2)}\n` : "\n");
      expect(parseLabels(text)).toMatchObject({ format, regions: [REGION] });
    }),
    { numRuns: 400 },
  );
});

test.each([
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1 234,5", 1234.5],
  ["1.5E+03", 1500],
  ["−2", -2],
])("%s is %d", (cell, expected) => {
  expect(parseLabels(`0\t${cell}`).regions[0].time[1]).toBe(expected);
});

test.each(["0x10", "Infinity", "NaN", "1e999", "1.2.3", "1:30"])("%s is not a number", (cell) => {
  expect(() => parseLabels(`0\t1\n0\t${cell}`)).toThrow(/^line 2: .*not a number/);
});

test("a comma that may set thousands apart is never read silently", () => {
  expect(() => parseLabels("0.5\t1\n\\\t500\t2,000")).toThrow(/line 2: .*Write 2000 or 2\.000/);
  expect(parseLabels("1,500\t2,250").problems).toMatchObject([{ code: "ambiguous-number" }]);
  expect(parseLabels("1,500\t2,25").problems).toEqual([]);
});
