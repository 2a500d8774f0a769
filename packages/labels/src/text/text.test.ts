import { decodeText, rowsOf } from "@tfm/core/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { parseLabels } from "../index.js";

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

testWith("python")("Windows-1252 decodes as in Python, with a warning", () => {
  const bytes = Array.from({ length: 128 }, (_, i) => 128 + i).filter(
    (byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte),
  );
  const { text, doubt } = decodeText(Uint8Array.from(bytes));
  expect(text).toBe(runPython("print(json.dumps(bytes(given).decode('cp1252')))", bytes));
  expect(doubt.code).toBe("legacy-encoding");
});

testWith("python")("rows that Python's csv module writes come back, on their lines", () => {
  const cell = fc
    .string({ unit: fc.constantFrom(...'a1",;\n é') })
    .map((text) => text.trim() || "x");
  const rows = fc.sample(fc.array(cell, { minLength: 1 }), 200);
  for (const delimiter of [",", ";", "\t"]) {
    const written = runPython(
      `import csv, io
out, lines = io.StringIO(), []
for row in given["rows"]:
    lines.append(out.getvalue().count("\\n") + 1)
    csv.writer(out, delimiter=given["delimiter"]).writerow(row)
print(json.dumps({"text": out.getvalue(), "lines": lines}))`,
      { rows, delimiter },
    );
    expect([...rowsOf(written.text, delimiter)]).toEqual(
      rows.map((cells, i) => ({ cells, line: written.lines[i] })),
    );
  }
});

test("damaged files give a TfmError or regions, and nothing else", () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\t\n",;{}[]:\\-e')));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(SAMPLES)), edits, (format, changes) => {
      const bytes = Buffer.from(SAMPLES[format]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      let regions = [];
      try {
        ({ regions } = parseLabels(bytes, { format }));
      } catch (error) {
        expect(error.name).toBe("TfmError");
      }
      for (const { time, line } of regions) expect([...time, line].some(Number.isNaN)).toBe(false);
    }),
    { numRuns: 3000 },
  );
});
