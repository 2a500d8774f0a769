import { expect, test } from "vitest";
import { corpusPath, testWith } from "../../../../testing/environment.js";
import { fixture } from "../fixtures/editing.js";
import { formatLabels, parseLabels } from "../index.js";
import { readLabels } from "../node.js";

const table = (cell, name = "Track") =>
  `start\tend\tlow\thigh\t${name}\tlabel\n1\t2\t900\t3100\t${cell}\towl\n`;
const RISING = [
  [1, 1000],
  [1.5, 2000],
  [2, 3000],
];

test.each([
  ["1000;2000;3000"],
  ["1000,0; 2000,0; 3000,0;"],
  ["c(1000, 2000, 3000)"],
  ["[1000 2000 3000]"],
  ["1;2;3", "Track (kHz)"],
])("the cell %s is a contour from the region's start to its end", (cell, name) => {
  const { regions, problems } = parseLabels(table(cell, name), { contour: "track" });
  expect(regions[0]).toMatchObject({ frequency: [1000, 3000], shape: { contour: RISING } });
  expect(problems.filter(({ severity }) => severity !== "note")).toEqual([]);
});

test.each([
  ["NA", "track", "contour-missing"],
  ["1;2;3", "track", "contour-off-box"],
  ["1000;2000", "trak", "contour-unused"],
])("the cell %j, asked for as %s, gets %s", (cell, contour, code) => {
  expect(parseLabels(table(cell), { contour }).problems).toContainEqual(
    expect.objectContaining({ code }),
  );
});

test("a cell that is no list is an error at its line", () => {
  expect(() => parseLabels(table("1000;high"), { contour: "Track" })).toThrow(
    expect.objectContaining({ code: "invalid-contour", line: 2 }),
  );
});

test("the kept sample of a labeled set has its shapes, and is written as it is", () => {
  const text = fixture("shapes.tfm.json");
  const file = parseLabels(text);
  expect(file.regions.map(({ shape }) => shape)).toEqual([
    { contour: RISING, width: 200 },
    {
      polygon: [
        [3, 500],
        [4, 500],
        [3.5, 1500],
      ],
    },
  ]);
  expect(JSON.parse(formatLabels(file, { format: "tfm" }).text)).toMatchObject(JSON.parse(text));
  expect(parseLabels(text, { shapes: false }).regions[1]).toEqual({
    ...file.regions[1],
    shape: undefined,
  });
});

testWith("corpus")("Raven's peak frequency contour is read", async () => {
  const path = corpusPath("raven/hermit/LBH multiple selection table warbleR.txt");
  const [boxes, { regions }] = await Promise.all([
    readLabels(path),
    readLabels(path, { contour: "Peak Freq Contour" }),
  ]);
  expect(regions.map(({ time }) => time)).toEqual(boxes.regions.map(({ time }) => time));
  expect(regions.map(({ shape }) => shape.contour.map(([, hertz]) => hertz))).toEqual(
    boxes.regions.map(({ extra }) => extra["Peak Freq Contour (Hz)"].split(";").map(Number)),
  );
});
