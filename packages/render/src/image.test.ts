import { getTFMap, labelSpectrogramOptions, orientMap } from "@tfm/dsp";
import * as d3 from "d3-scale-chromatic";
import { decode } from "fast-png";
import fc from "fast-check";
import { unzlibSync } from "fflate";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../testing/environment.js";
import { automaticDbRange } from "./automatic-range.js";
import { deflate } from "./browser/deflate.js";
import { paletteOf } from "./colormap.js";
import { encodePng, mapToImage, signalToImage } from "./index.js";

const options = labelSpectrogramOptions("stft", { windowLength: 64, window: "hann" });
const tone = Float64Array.from({ length: 640 }, (_, n) => Math.sin((2 * Math.PI * 8 * n) / 64));
const map = getTFMap(options, tone, { sampleRate: 6400 });
const gray = { colormap: "gray", dbRange: [-64, 0] };
const failure = (code) => expect.objectContaining({ code });

test("a pixel's colour follows the documented formula, with the highest frequency on top", () => {
  const [rows, columns] = map.shape;
  const levels = fc.array(fc.double({ min: -90, max: 20 }), { minLength: 1 });
  fc.assert(
    fc.property(levels, (values) => {
      const data = map.data.map((_, i) => values[i % values.length]);
      const expected = Uint8Array.from({ length: rows * columns * 3 }, (_, i) => {
        const [row, column] = [Math.floor(i / 3 / columns), Math.floor(i / 3) % columns];
        const db = data[(rows - 1 - row) * columns + column];
        return Math.min(Math.max(Math.floor((256 * (db + 64)) / 64), 0), 255);
      });
      expect(mapToImage({ ...map, data }, gray).data.join()).toBe(expected.join());
    }),
    { numRuns: 30 },
  );
});

test("an image is the same from a signal, a flipped map or linear power", () => {
  const image = mapToImage(map, gray);
  expect(image.grid.orientation.firstRow).toBe("highest");
  // A unit sine is at -3.01 dB, in row 8 of 33.
  expect(image.data[((32 - 8) * map.shape[1] + 3) * 3]).toBe(243);
  expect(signalToImage(options, tone, { ...gray, sampleRate: 6400 })).toEqual(image);
  expect(mapToImage(orientMap(map, { firstRow: "highest" }), gray)).toEqual(image);
  expect(signalToImage({ ...options, useDecibels: false }, tone, gray).data).toEqual(image.data);
  expect(signalToImage(options, tone, { size: [20, 30] }).shape).toEqual([20, 30, 3]);
});

test.each([
  [
    [-93, -72, -71, -70, -70, -70, -70, -22],
    [-75, -20],
  ],
  [
    [-200, -200, -200, -3],
    [-80, 0],
  ],
  [
    [-200, -200],
    [-200, -180],
  ],
  [
    [NaN, Infinity, -Infinity],
    [-200, -180],
  ],
  [
    [41, 42],
    [40, 60],
  ],
])("the automatic range of %j is %j", (levels, range) => {
  const layout = { shape: [1, levels.length], orientation: {} };
  expect(automaticDbRange(Float32Array.from(levels), layout)).toEqual(range);
});

test.each([
  ["an empty band at the top has no say", (row) => (row > 60 ? -145 : -101), [-105, -40]],
  ["nor has one that is most of the map", (row) => (row > 20 ? -145 : -101), [-105, -40]],
  ["a loud tone is no edge of a band", (row) => (row === 60 ? -60 : -101), [-105, -40]],
  ["nor is a slope", (row) => -60 - 0.5 * row, [-100, -40]],
])("in the automatic range, %s", (_, levelOf, range) => {
  const levels = Float32Array.from({ length: 1000 }, (_, at) => levelOf(Math.floor(at / 10)));
  const layout = (firstRow) => ({ shape: [100, 10], orientation: { firstRow } });
  levels[55] = -42;
  expect(automaticDbRange(levels, layout("lowest"))).toEqual(range);
  expect(automaticDbRange(levels.reverse(), layout("highest"))).toEqual(range);
});

test.each(["Viridis", "Magma", "Inferno"])("%s has d3's colours", (name) => {
  const palette = Buffer.from(paletteOf(name.toLowerCase()));
  for (let i = 0; i < 256; i++) {
    expect(`#${palette.toString("hex", i * 3, i * 3 + 3)}`).toBe(d3[`interpolate${name}`](i / 255));
  }
});

test("bad options and images are refused by name", () => {
  expect(() => mapToImage(map, { colormap: "jet" })).toThrow(/"jet".*"viridis"/);
  expect(() => mapToImage(map, { colormap: () => "red" })).toThrow(/gives "red"/);
  expect(() => mapToImage(map, { dbRange: [0, -80] })).toThrow(failure("invalid-option"));
  expect(() => signalToImage(options, tone, { colourmap: "gray" })).toThrow(/mean "colormap"/);
  expect(() => mapToImage(tone)).toThrow(failure("invalid-map"));
  const image = { data: new Uint8Array(5), shape: [2, 2, 3] };
  expect(() => encodePng(image)).toThrow(failure("invalid-image"));
});

test("any image survives a PNG file, and any bytes the browser's compressor", () => {
  const size = fc.integer({ min: 1, max: 9 });
  const bytes = fc.uint8Array({ minLength: 243, maxLength: 243 });
  fc.assert(
    fc.property(size, size, fc.boolean(), bytes, (rows, columns, isRgb, noise) => {
      const data = noise.slice(0, rows * columns * (isRgb ? 3 : 1));
      const file = encodePng({ data, shape: isRgb ? [rows, columns, 3] : [rows, columns] });
      const read = decode(file, { checkCrc: true });
      expect([read.height, read.width, [...read.data]]).toEqual([rows, columns, [...data]]);
      expect(unzlibSync(deflate(data, isRgb))).toEqual(data);
    }),
  );
});

testWith("python")("Pillow reads the same pixels", () => {
  const image = mapToImage(map);
  const source = `import io\nfrom PIL import Image
picture = Image.open(io.BytesIO(bytes(given)))
print(json.dumps([picture.mode, picture.height, picture.width, list(picture.tobytes())]))`;
  expect(runPython(source, [...encodePng(image)])).toEqual(["RGB", ...map.shape, [...image.data]]);
});
