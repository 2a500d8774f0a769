import { expect, test } from "vitest";
import { fixture } from "../../fixtures/editing.js";
import { detectLabelFormat, formatLabels, parseLabels } from "../../index.js";

test("a contour ends where there is no sound, and its region is its bounds", () => {
  expect(parseLabels(fixture("contour.csv")).regions).toMatchObject([
    {
      time: [1, 1.004],
      frequency: [6000, 6400],
      shape: {
        contour: [
          [1, 6000],
          [1.002, 6100],
          [1.004, 6400],
        ],
      },
    },
    { time: [1.008, 1.01], frequency: [8800, 9000], line: 6 },
  ]);
});

test("a slow log of a frequency is a signal", () => {
  expect(detectLabelFormat("time,frequency\n0,50.01\n1,49.98\n2,50")).toBeUndefined();
});

test("writing a contour as its box is said", () => {
  const { problems } = formatLabels(parseLabels(fixture("contour.csv")), { format: "csv" });
  expect(problems).toMatchObject([{ severity: "warning", code: "shapes-lost" }]);
});

const POINTS = "id,time,frequency,label\n1,0.1,4000,owl\n1,0.15,4200,owl\n1,0.2,4500,owl\n";

test("a row of sums is no contour", () => {
  expect(parseLabels(`${POINTS}Total,0.45,12700,\n`)).toMatchObject({
    regions: [{ time: [0.1, 0.2] }],
    problems: [{ code: "total-row-skipped", line: 5 }],
  });
});

test("an id that is split by its class's spelling is said", () => {
  expect(parseLabels(POINTS).problems).toEqual([]);
  expect(parseLabels(`${POINTS}1,0.25,4600,Owl\n`).problems).toContainEqual(
    expect.objectContaining({ code: "id-of-two-classes", line: 5 }),
  );
});

const shapesOf = (header, rows, options) =>
  parseLabels(`${header}\n${rows.replaceAll(" ", "\n")}`, options).regions;

test.each([
  ["channel", ["1", "2"], [{ channel: 0 }, { channel: 1 }]],
  ["path", ["a.wav", "b.wav"], [{ recording: "a.wav" }, { recording: "b.wav" }]],
  ["recording_id", ["a", "b"], [{ recording: "a" }, { recording: "b" }]],
  ["call_type", ["up", "down"], [{ value: "up" }, { value: "down" }]],
  ["Ignore", ["true", "false"], [{ ignore: true }, {}]],
  ["contour", ["1", "2"], [{ extra: { contour: "1" } }, { extra: { contour: "2" } }]],
  ["syllable", ["1", "2"], [{ value: null }, { value: null }]],
])("one id's points are apart by %s, as any table's rows are", (column, [a, b], expected) => {
  const rows = `1,0.5,2000,${a} 1,0.6,3000,${a} 1,0.7,4000,${b} 1,0.8,5000,${b}`;
  const regions = shapesOf(`id,time,frequency,${column}`, rows);
  expect(regions).toMatchObject(expected);
  expect(regions.map(({ frequency }) => frequency)).toEqual([
    [2000, 3000],
    [4000, 5000],
  ]);
});

test("a shape has its points' best score, and takes units and conditions", () => {
  const rows = "1,500,2,0.7 1,600,3,0.9 2,700,4,0.1 2,800,5,0.2";
  const options = { timeUnit: "ms", frequencyUnit: "kHz", where: ["confidence>=0.5"] };
  expect(shapesOf("id,time,frequency,confidence", rows, options)).toMatchObject([
    { time: [0.5, 0.6], frequency: [2000, 3000], score: 0.9 },
  ]);
});

test("a line in baseband keeps its points at and below 0 Hz", () => {
  const [{ shape }] = shapesOf("id,time,frequency", "1,0.5,-2000 1,0.6,0 1,0.7,2000");
  expect(shape.contour.map(([, hertz]) => hertz)).toEqual([-2000, 0, 2000]);
});

test("an id without a point is said", () => {
  expect(parseLabels(`${POINTS}2,0.3,0,owl\n2,0.4,0,owl\n`).problems).toMatchObject([
    { code: "no-points", line: 5 },
  ]);
});

test("a selection that runs into the next file shares its contour between them", () => {
  const header =
    "Selection,Begin Time (s),End Time (s),Low Freq (Hz),High Freq (Hz),Track,Begin File,End File,File Offset (s)";
  const rows =
    "1,3.5,4.5,1800,4200,2000;4000,a.wav,b.wav,3.5\n2,5,6,1800,4200,2000;4000,b.wav,b.wav,1";
  const { regions } = parseLabels(`${header}\n${rows}`.replaceAll(",", "\t"), { contour: "Track" });
  expect(regions.map(({ shape }) => shape.contour.flat())).toEqual([
    [3.5, 2000, 4, 3000],
    [0, 3000, 0.5, 4000],
    [1, 2000, 2, 4000],
  ]);
});
