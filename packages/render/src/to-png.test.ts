import { inflateSync } from "node:zlib";
import { orientGrid } from "@tfm/dsp";
import fc from "fast-check";
import { convertIndexedToRgb, decode } from "fast-png";
import { expect, onTestFinished, test, vi } from "vitest";
import { runPython, testWith } from "../../../testing/environment.js";
import { crc32 } from "./compress/crc32.js";
import { kernelWith } from "./compress/kernel.js";
import { classColor, colormapNames, mapToImage, mapToPng, maskToPng } from "./index.js";
import { pngFile } from "./png.js";

const failure = (code) => expect.objectContaining({ code });
const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const randomFrom = (seed) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

function gridOf([rows, columns], firstRow = "lowest") {
  const edges = (cells) => Float64Array.from({ length: cells + 1 }, (_, i) => i);
  const orientation = { freqLocation: "yaxis", firstRow };
  return orientGrid({ timeEdges: edges(columns), frequencyEdges: edges(rows), orientation });
}

/** Each gives a source of levels, mostly from 0 to 255. */
const TEXTURES = {
  constant: (random) => Number.bind(null, 256 * random()),
  noise: (random) => () => 256 * random(),
  // Each level is half as common as the last, which asks for codes longer than allowed.
  skewed: (random) => () => -Math.log2(random()),
  clipped: (random) => () => 900 * random() - 800,
  nonFinite: (random) => () => [NaN, Infinity, -Infinity, -3e9, 3e9, 7][Math.floor(6 * random())],
  runs(random) {
    let [level, left] = [0, 0];
    return () => {
      if (left-- <= 0) [level, left] = [256 * random(), Math.floor(600 * random() ** 3)];
      return level;
    };
  },
};

const textures = fc.constantFrom(...Object.keys(TEXTURES));
const seeds = fc.integer({ min: 1, max: 1e9 });
const sizes = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 }));
const grids = fc
  .tuple(fc.tuple(sizes, sizes), fc.constantFrom("lowest", "highest"))
  .map(([shape, firstRow]) => gridOf(shape, firstRow));

const fill = (Type, length, texture, seed = 1) =>
  new Type(length).map(TEXTURES[texture](randomFrom(seed)));

function mapOf(grid, texture, seed, Type = Float32Array) {
  const data = fill(Type, grid.shape[0] * grid.shape[1], texture, seed);
  return { data, grid, shape: grid.shape, unit: "dB" };
}

const maps = fc
  .tuple(grids, textures, seeds, fc.constantFrom(Float32Array, Float64Array))
  .map((given) => mapOf(...given));
const colors = fc.record({
  colormap: fc.constantFrom(...colormapNames, (level) => [255 * level, 0, 9]),
  dbRange: fc.constantFrom([0, 256], [-0.1, 201.7], undefined),
});
const masks = fc
  .tuple(maps, fc.constantFrom(Uint8Array, Uint16Array))
  .map(([{ data, grid, shape }, Type]) => {
    const indices = new Type(data.map((level) => level * 251));
    return { pixelType: "perpixel", data: indices, grid, shape, values: [] };
  });

function topDown({ data, grid, shape: [rows, columns] }) {
  if (grid.orientation.firstRow === "highest") return data;
  return data.map((_, i) => data[(rows - 1 - Math.floor(i / columns)) * columns + (i % columns)]);
}

/** The kernel's stream for `bytes`, or with `filter` for their rows. */
function deflated(bytes, { shape: [rows, columns] = [], filter } = {}) {
  const room = 2 * bytes.length + 64;
  const kernel = kernelWith(4 * room + 512);
  const [from, lines, to] = [0, 1, 2].map((place) => kernel.firstFree() + 16 + place * room);
  const memory = new Uint8Array(kernel.memory.buffer);
  memory.set(bytes, from);
  if (!rows) return memory.slice(to, kernel.deflate(to, from, bytes.length));
  kernel.filterRows(lines, from, columns, rows, columns, filter);
  return memory.slice(to, kernel.deflate(to, lines, bytes.length + rows));
}

test("zlib inflates whatever is deflated", () => {
  const lengths = fc.oneof(sizes, fc.integer({ min: 65530, max: 65545 }), fc.constant(300000));
  fc.assert(
    fc.property(lengths, textures, seeds, (length, texture, seed) => {
      const bytes = fill(Uint8Array, length, texture, seed);
      expect(inflateSync(deflated(bytes)).equals(bytes)).toBe(true);
    }),
  );
});

test("a run of any length survives at any alignment", () => {
  for (let length = 1; length < 530; length++) {
    for (let start = 0; start < 4; start++) {
      const bytes = Uint8Array.from({ length: length + 4 }, (_, i) => i % 7);
      bytes.fill(255, start, start + length);
      expect(inflateSync(deflated(bytes)).equals(bytes)).toBe(true);
    }
  }
});

test("the portable CRC-32 gives the standard's check value", () => {
  expect(crc32(Buffer.from("123456789"))).toBe(0xcbf43926);
});

test.each([0, 1, 2, 3])("fast-png undoes filter %i", (filter) => {
  fc.assert(
    fc.property(maps, ({ data: levels, shape }) => {
      const data = new Uint8Array(levels);
      const stream = deflated(data, { shape, filter });
      expect(base64(decode(pngFile({ shape }, stream)).data)).toBe(base64(data));
    }),
    { numRuns: 25 },
  );
});

test("fast-png reads a map's file as its image", () => {
  fc.assert(
    fc.property(maps, colors, (map, options) => {
      const read = decode(mapToPng(map, options), { checkCrc: true });
      const isGray = String(options.colormap).startsWith("gray");
      expect([read.height, read.width, !read.palette]).toEqual([...map.shape, isGray]);
      const rgb = isGray
        ? new Uint8Array(3 * read.data.length).map((_, i) => read.data[Math.floor(i / 3)])
        : convertIndexedToRgb(read);
      expect(base64(rgb)).toBe(base64(mapToImage(map, options).data));
    }),
    { numRuns: 60 },
  );
});

test("levels beyond the range get its ends, NaN the first, and a file outlasts the next", () => {
  const map = mapOf(gridOf([1, 8]), "noise");
  const options = { colormap: "gray", dbRange: [0, 256] };
  const data = Float32Array.of(NaN, -Infinity, -3e9, -1.5, 254.9, 255, 3e9, Infinity);
  const [file] = [mapToPng({ ...map, data }, options), mapToPng(map, options)];
  expect([...decode(file).data]).toEqual([0, 0, 0, 0, 254, 255, 255, 255]);
});

test("fast-png reads a mask's class indices, highest frequency first", () => {
  fc.assert(
    fc.property(masks, (mask) => {
      const { height, width, depth, data } = decode(maskToPng(mask), { checkCrc: true });
      expect([height, width, depth]).toEqual([...mask.shape, 8 * mask.data.BYTES_PER_ELEMENT]);
      expect(data.join()).toBe(topDown(mask).join());
    }),
    { numRuns: 40 },
  );
});

testWith("python")("Pillow reads the same images and masks", () => {
  const extremes = Object.keys(TEXTURES).flatMap((texture) =>
    [gridOf([1, 1]), gridOf([200, 401])].map((grid) => [mapOf(grid, texture), {}]),
  );
  const images = [...extremes, ...fc.sample(fc.tuple(maps, colors), 30)];
  const labels = fc.sample(masks, 20);
  const source = `import base64, io, numpy
from PIL import Image
read = lambda text: Image.open(io.BytesIO(base64.b64decode(text)))
images = [read(text).convert("RGB").tobytes() for text in given[0]]
masks = [numpy.asarray(read(text)).astype("=u2").tobytes() for text in given[1]]
print(json.dumps([base64.b64encode(pixels).decode() for pixels in images + masks]))`;
  const files = [images.map((given) => mapToPng(...given)), labels.map(maskToPng)];
  const given = files.map((kind) => kind.map(base64));
  expect(runPython(source, given)).toEqual([
    ...images.map((given) => base64(mapToImage(...given).data)),
    ...labels.map((mask) => base64(new Uint16Array(topDown(mask)).buffer)),
  ]);
});

test("without WebAssembly, the files hold the same pixels", async () => {
  vi.resetModules();
  const plain = await import("./to-png.js");
  const files = ({ mapToPng, maskToPng }, map, mask) => [mapToPng(map), maskToPng(mask)];
  const pixels = (file) => decode(file, { checkCrc: true }).data.join();
  const cases = fc.sample(fc.tuple(maps, masks), 10);
  const expected = cases.flatMap((given) => files({ mapToPng, maskToPng }, ...given));
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const found = cases.flatMap((given) => files(plain, ...given));
  expect(found.map(base64)).not.toEqual(expected.map(base64));
  expect(found.map(pixels)).toEqual(expected.map(pixels));
});

test("a mask too large for the kept memory is written too", () => {
  const grid = gridOf([3000, 3000], "highest");
  const data = new Uint8Array(9e6).fill(3, 4e6, 8e6);
  const file = maskToPng({ pixelType: "perpixel", data, grid, shape: grid.shape, values: [] });
  expect(Buffer.compare(decode(file).data, data)).toBe(0);
});

test("silence and padding take next to no room", () => {
  const map = mapOf(gridOf([513, 938]), "noise");
  const sizeOf = (data) =>
    mapToPng({ ...map, data }, { colormap: "gray", dbRange: [0, 256] }).length;
  expect(sizeOf(map.data.map(() => -200))).toBeLessThan(1000);
  const padded = map.data.map((level, i) => (i % 938 < 94 ? level : -200));
  expect(sizeOf(padded)).toBeLessThan(0.11 * sizeOf(map.data));
});

test("what a PNG file cannot hold is refused", () => {
  const [mask] = fc.sample(masks, 1);
  const values = new Array(65536).fill("call");
  for (const bad of [undefined, { ...mask, pixelType: "binary" }, { ...mask, values }]) {
    expect(() => maskToPng(bad)).toThrow(failure("invalid-mask"));
  }
  expect(() => mapToPng(mask.data)).toThrow(failure("invalid-map"));
  expect(() => mapToPng(mapOf(gridOf([3, 0]), "noise"))).toThrow(failure("invalid-image"));
});

test("24 classes have a colour each", () => {
  expect([1, 2, 25].map(classColor)).toEqual(["#e69f00", "#56d4ff", "#e69f00"]);
  expect(new Set(Array.from({ length: 25 }, (_, index) => classColor(index))).size).toBe(25);
  expect(() => classColor(-1)).toThrow(failure("invalid-option"));
});
