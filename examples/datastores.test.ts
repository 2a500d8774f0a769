import { join } from "node:path";
import { expect, test } from "vitest";
import { runPython, testWith } from "../testing/environment.js";
import { runExample } from "../testing/examples.js";

const atoms = [
  [0.2, 2000],
  [0.5, 6000],
  [1, 2000],
  [1.75, 5000],
];

// Segments of 700 samples, 7 apart, at 14 kHz: 3,902 columns that start 346.5 samples in.
const xOf = (time) => ((time * 14000 - 346.5) / (3902 * 7)) * 768;
const yOf = (frequency) => (1 - frequency / 7000) * 512;
const boxes = atoms.map(([time, frequency]) => {
  const [x, y] = [Math.ceil(xOf(time - 0.055)), Math.ceil(yOf(frequency + 200))];
  return [x, y, Math.floor(xOf(time + 0.055)) - x, Math.floor(yOf(frequency - 200)) - y];
});

test("four atoms: the boxes are the whole pixels inside each region", () => {
  const { lines, files } = runExample("four-atoms");
  expect(lines).toEqual([
    "image: 512 × 768 × 3, mask: 512 × 768",
    ...boxes.map((box) => `true: ${box.join(" ")}`),
  ]);
  expect(files).toEqual(["four-atoms.png"]);
});

testWith("python")(
  "four atoms: the mask fills the boxes, and each atom peaks in the middle",
  () => {
    const program = `import numpy as np
from PIL import Image
red, _, blue = np.asarray(Image.open(given["path"])).transpose(2, 0, 1)
inside, peaks = np.zeros(red.shape, bool), []
for x, y, w, h in given["boxes"]:
    inside[y:y + h, x:x + w] = True
    rows, columns = np.nonzero(red[y:y + h, x:x + w] == red[y:y + h, x:x + w].max())
    peaks.append([x + columns.mean() + 0.5, y + rows.mean() + 0.5])
print(json.dumps({"wrong": int((blue != np.where(inside, 255, red)).sum()), "peaks": peaks}))`;
    const path = join(runExample("four-atoms").folder, "four-atoms.png");
    const { wrong, peaks } = runPython(program, { path, boxes });
    expect(wrong).toBe(0);
    atoms.forEach(([time, frequency], i) => {
      expect(Math.hypot(peaks[i][0] - xOf(time), peaks[i][1] - yOf(frequency))).toBeLessThan(1);
    });
  },
);
