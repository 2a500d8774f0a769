import { memorySource } from "@tfm/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { checkDamage, open, samplesOf } from "../fixtures/arrays.js";
import { detectSignalFormat, listSignalFormats } from "../index.js";

const openText = (text, options) => open("a.csv", Buffer.from(text), { format: "csv", ...options });
const SAMPLE = "Time (s),left,right\n0.0,0.5,-1\n0.25,-0.125,2e-3\n0.5,0.1,3\n";

test("a table reads the same however it was saved", async () => {
  const spelling = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    mark: fc.constantFrom(".", ","),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    encoding: fc.constantFrom("utf8", "utf16le"),
    lead: fc.constantFrom("", "\ufeff", "Bench 2\n"),
    quoted: fc.boolean(),
    header: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      spelling,
      async ({ delimiter, mark, lineEnd, encoding, lead, quoted, header }) => {
        const respell = (cell) =>
          quoted || mark === delimiter ? `"${cell.replace(".", mark)}"` : cell.replace(".", mark);
        const rows = SAMPLE.trim()
          .split("\n")
          .slice(header ? 0 : 1);
        const text = rows.map((row) => row.split(",").map(respell).join(delimiter)).join(lineEnd);
        const recording = await open("a.csv", Buffer.from(lead + text, encoding));
        expect(recording.sampleRate).toBe(4);
        expect(await samplesOf(recording)).toEqual([[[0.5, -0.125, 0.1]], [[-1, 0.002, 3]]]);
      },
    ),
    { numRuns: 400 },
  );
});

testWith("python")("what numpy.savetxt writes comes back exactly, with a round rate", async () => {
  const { texts, x } = runPython(`import io, numpy as np
x = np.random.default_rng(1).normal(size=5000)
def saved(**options):
    file = io.StringIO(); np.savetxt(file, np.c_[np.arange(5000) / 44100, x], **options)
    return file.getvalue()
print(json.dumps({"x": x.tolist(), "texts": [saved(), saved(header="t x"),
    saved(delimiter=",", header="time,x", fmt=["%.6f", "%.17g"])]}))`);
  for (const text of texts) {
    const recording = await open("a.txt", Buffer.from(text));
    expect(recording.sampleRate).toBe(44_100);
    expect(await samplesOf(recording)).toEqual([[x]]);
  }
});

test.each([
  ["one column", "1.5\nNaN\n-Inf", [[[1.5, NaN, -Infinity]]]],
  ["one row", "1.5,-2,3", [[[1.5, -2, 3]]]],
  ["decimal commas", "1,5\n-0,25", [[[1.5, -0.25]]]],
  ["pandas' index", ",0\n0,5\n1,7", [[[5, 7]]]],
  ["R's row names", '"","x"\n"1",5\n"2",7', [[[5, 7]]]],
  [
    "I and Q",
    "Q,I\n1,2\n3,4",
    [
      [
        [2, 4],
        [1, 3],
      ],
    ],
  ],
  [
    "two pairs",
    "a_re,a_im,I2,Q2\n1,2,3,4",
    [
      [[1], [2]],
      [[3], [4]],
    ],
  ],
  ["clock times", "when,x\n10:00:01,5\n10:00:02,6", [[[5, 6]]]],
  ["a column of text", "t,x,note\n0,5,a\n1,6,b\n2,7,c\n3,8,d", [[[5, 6, 7, 8]]], 1],
  ["units that are dashes", "t,x\n-,-\n0,5\n1,6", [[[5, 6]]], 1],
  ["milliseconds", "time_ms,__proto__\n10,5\n12,6", [[[5, 6]]], 500],
  ["a row of units", "Time,A\n(us),(V)\n0,5\n1,6", [[[5, 6]]], 1e6],
])("%s", async (_title, text, samples, sampleRate?) => {
  const recording = await open("a.csv", Buffer.from(text));
  expect(await samplesOf(recording)).toEqual(samples);
  expect(recording.sampleRate).toBe(sampleRate);
});

test("a column is chosen by name", async () => {
  const recording = await openText(SAMPLE, { formatOptions: { variable: "RIGHT" } });
  expect(recording.sampleRate).toBe(4);
  expect(await samplesOf(recording)).toEqual([[[-1, 0.002, 3]]]);
  await expect(openText(SAMPLE, { formatOptions: { variable: "x" } })).rejects.toThrow(
    /"left", "right".*--variable/,
  );
});

test.each([
  ["t,x\n0,1\n1,1\n3,1\n4,1", /a.csv:4: .*3 follows 1.*--sample-rate/],
  ["t,x\n0,1\n0,1", /do not rise evenly/],
  ["t,x\n0,1\n1,oops", /a.csv:3: "x" is "oops"/],
  ["0,oops\n1,1.5", /a.csv:1: "Column 2" is "oops"/],
  ["t,x\nabout 0,0.5\n1,1\n2,1", /a.csv:2: "t" is "about 0"/],
  ["x\n#DIV/0!\n1.5", /a.csv:2: "x" is "#DIV/],
  ["t,x\n0,1\n1,", /a.csv:3: "x" is empty/],
  ["t,x\n0,1\n1,2,3", /a.csv:3: .*3 cells/],
  ["I,Q,power\n1,2,3", /"I\/Q", "power".*--variable/],
  ["time\n0\n1", /only times/],
  ["owl", /all numbers/],
])("%j is refused", async (text, message) => {
  await expect(openText(text)).rejects.toThrow(message);
});

test("doubts are warnings", async () => {
  expect((await openText("7,5\n3,25")).problems).toMatchObject([{ code: "ambiguous-number" }]);
  expect((await openText("x\n1\n\n2")).problems).toMatchObject([{ code: "empty-lines", line: 3 }]);
  const uneven = await openText("t,x\n0,1\n1,1\n5,1", { sampleRate: 2 });
  expect(uneven).toMatchObject({
    sampleRate: 2,
    channels: 1,
    problems: [{ code: "uneven-times" }],
  });
});

test.each([
  "1.5\t2.5\n3\t4\n",
  "0\t3\t1\n3\t6\t2\n6\t9\t1\n",
  "1.5\t2.5\towl\n3\t4\n5\t6\n",
  "1.5\t2.5\n\\\t500\t900\n",
  "Selection\tBegin Time (s)\tEnd Time (s)\n1\t0.5\t2\n",
  "onset_s,offset_s,label\n0.5,2,1\n",
  "file,latitude\na.wav,50.1\n",
])("the labels or notes %j are not detected as a recording", async (text) => {
  expect(await detectSignalFormat(memorySource("a.csv", Buffer.from(text)))).toBeUndefined();
});

test("no format pairs with text files by their extension", () => {
  const extensions = listSignalFormats().flatMap((format) => format.extensions);
  expect(extensions.filter((extension) => /csv|tsv|txt/.test(extension))).toEqual([]);
});

test("damage gives only TfmErrors", () => checkDamage("a.csv", Buffer.from(SAMPLE), 3000));
