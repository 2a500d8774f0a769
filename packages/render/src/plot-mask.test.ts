import { getTFMap, labelSpectrogramOptions, orientMap } from "@tfm/dsp";
import { timeFrequencyMask } from "@tfm/mask";
import { decode } from "fast-png";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runPython, testWith } from "../../../testing/environment.js";
import { plotMask } from "./index.js";

const stft = labelSpectrogramOptions("stft", { windowLength: 32 });
const mel = labelSpectrogramOptions("mel", { windowLength: 256, bands: 20 });
const silence = new Float32Array(2000);
const region = { time: [0.3, 0.9], frequency: [110, 380], value: "call" };
const maskOf = (regions, properties = {}, options = stft) =>
  timeFrequencyMask(regions, options, { sampleRate: 1000, ...properties });

const gray = { colormap: "gray", dbRange: [-60, 0] };
const [WHITE, ORANGE, BLUE] = ["255,255,255", "230,159,0", "86,212,255"];

const numberIn = (tag, name) => Number(new RegExp(` ${name}="([^"]*)"`).exec(tag)[1]);
const rectOf = (tag) => ["x", "y", "width", "height"].map((name) => numberIn(tag, name));
const panelsOf = (svg, role) => svg.match(new RegExp(`<image class="${role}"[^>]*>`, "g")) ?? [];
const groupOf = (svg, name) => new RegExp(`<g class="${name}"[^]*?</g>`).exec(svg)[0];
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);

/** The bounds of a colour in a panel of a figure's PNG: [left, right, top, bottom], in shares. */
async function finderFor(figure, scale = 2) {
  const png = decode(await figure.toPng({ scale }));
  expect([png.width, png.height]).toEqual([figure.width * scale, figure.height * scale]);
  const svg = figure.toSvg();
  return (color, role, index = 0) => {
    const [left, top, width, height] = rectOf(panelsOf(svg, role)[index]).map((n) => n * scale);
    const [r, g, b] = color.split(",").map(Number);
    let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const i = ((top + y) * png.width + left + x) * png.channels;
        if (png.data[i] !== r || png.data[i + 1] !== g || png.data[i + 2] !== b) continue;
        [x0, x1] = [Math.min(x0, x), Math.max(x1, x + 1)];
        [y0, y1] = [Math.min(y0, y), Math.max(y1, y + 1)];
      }
    }
    const pixels = [x0, x1, y0, y1];
    const shares = pixels.map((pixel, side) => pixel / (side < 2 ? width : height));
    return { pixels, shares, width, height, left, top, isFound: x0 < x1 };
  };
}

/** A map that is loud on exactly the mask's pixels. */
function litMap(tfMask, map) {
  const { mask } = tfMask.drawMask(map.grid);
  return { ...map, data: Float32Array.from(mask.data, (index) => (index ? 0 : -100)) };
}

describe.each([
  ["stft", "yaxis", "lowest"],
  ["stft", "xaxis", "lowest"],
  ["stft", "yaxis", "highest"],
  ["mel", "yaxis", "lowest"],
  ["mel", "xaxis", "highest"],
])("%s, %s, %s row first", (type, freqLocation, firstRow) => {
  const options = type === "mel" ? mel : stft;
  const tfMask = maskOf([region], { freqLocation }, options);
  const map = litMap(tfMask, orientMap(tfMask.getMap(silence), { firstRow }));

  test.each(["perpixel", "binary"])("the %s mask lies on the map's pixels", async (pixelType) => {
    const find = await finderFor(plotMask(tfMask, map, { ...gray, pixelType }));
    const [loud, labelled] = [find(WHITE, "map"), find(ORANGE, "mask")];
    expect(loud.isFound).toBe(true);
    expect(labelled.pixels.slice(0, 2)).toEqual(loud.pixels.slice(0, 2));
    for (const side of [2, 3]) {
      const slack = 0.5 / loud.height + 0.5 / labelled.height;
      expect(Math.abs(labelled.shares[side] - loud.shares[side])).toBeLessThanOrEqual(slack);
    }
  });

  test("the box lies just outside the map's pixels", async () => {
    const plot = (maskFormat) => plotMask(tfMask.with({ maskFormat }), map, gray);
    const [boxed, bare] = [plot("boundingbox"), plot("table")];
    const loud = (await finderFor(bare))(WHITE, "map");
    const find = await finderFor(boxed);
    expect(find(WHITE, "map").pixels).toEqual(loud.pixels);
    // The line is 6 pixels wide, and the four in its middle have the class's pure colour.
    const line = find(ORANGE, "map").pixels;
    expect([line[1], line[3]]).toEqual([loud.pixels[1] + 5, loud.pixels[3] + 5]);
  });

  test("the ticks agree with where the region is drawn", async () => {
    const figure = plotMask(tfMask, map, gray);
    const { pixels, top } = (await finderFor(figure))(WHITE, "map");
    const ticks = groupOf(figure.toSvg(), "ticks-left");
    const heights = [...ticks.matchAll(/M\S+ ([\d.]+)h/g)].map((match) => 2 * match[1] - top);
    const values = textsOf(ticks).map(Number);
    const { boxes, grid } = tfMask.with({ maskFormat: "boundingbox" }).drawMask(map.grid).mask;
    const edges = freqLocation === "yaxis" ? grid.frequencyEdges : grid.timeEdges;
    const rows = boxes[0].rows.map((row) => (firstRow === "lowest" ? row : grid.shape[0] - row));
    const [low, high] = rows.map((row) => edges[row]).sort((a, b) => a - b);
    const beside = values.filter((_, i) => heights[i] > pixels[2] && heights[i] < pixels[3]);
    expect(beside.length).toBeGreaterThan(0);
    expect(beside).toEqual(values.filter((value) => value > low && value < high));
  });
});

test("the first row of a linear axis is half as tall as the next", async () => {
  const tfMask = maskOf([{ ...region, frequency: [0, 16] }]);
  const find = await finderFor(plotMask(tfMask, litMap(tfMask, tfMask.getMap(silence)), gray));
  expect(1 - find(WHITE, "map").shares[2]).toBeCloseTo(1 / 32, 2);
});

describe.each([
  ["yaxis", "ticks-below", /M(\S+) \S+v/g],
  ["xaxis", "ticks-left", /M\S+ (\S+?)h/g],
])("a time axis that starts after 0, with frequency on the %s", (freqLocation, group, mark) => {
  const tfMask = maskOf([], { freqLocation, maskFormat: "table" });

  test("by a hair, it has a 0 tick, and every tick is true to the map", () => {
    const map = tfMask.getMap(silence);
    const [start, end] = [map.grid.timeEdges[0], map.grid.timeEdges.at(-1)];
    expect(start).toBeGreaterThan(0);
    const svg = plotMask(tfMask, map).toSvg();
    const [x, y, width, height] = rectOf(panelsOf(svg, "map")[0]);
    const ticks = groupOf(svg, group);
    const times = textsOf(ticks).map(Number);
    const places = [...ticks.matchAll(mark)].map((match) => Number(match[1]));
    expect(times[0]).toBe(0);
    times.forEach((time, i) => {
      const share = (time - start) / (end - start);
      const expected = freqLocation === "yaxis" ? x + share * width : y + (1 - share) * height;
      expect(places[i]).toBeCloseTo(expected, 2);
    });
    const [left, top, , tall] = rectOf(svg.match(/<rect[^>]*fill="none"[^>]*>/g).at(-1));
    expect(freqLocation === "yaxis" ? left + 0.5 : top + tall - 0.5).toBeCloseTo(places[0], 2);
  });

  test("by more, it has none", () => {
    const svg = plotMask(tfMask, tfMask.getMap(silence, { time: [0.1, 2] })).toSvg();
    expect(Number(textsOf(groupOf(svg, group))[0])).toBeGreaterThan(0);
  });
});

test.each([
  ["pixels", "pixel"],
  ["boxes", "boundingbox"],
  ["map", "table"],
])("a plugin's format that asks for %s gets the figure of %s", (figure, builtIn) => {
  const make = ({ regions }) => regions.length;
  const plugin = {
    name: "tally",
    figure,
    needsPixels: true,
    extension: "txt",
    make,
    encode: String,
  };
  const svgOf = (properties) => plotMask(maskOf([region], properties), silence).toSvg();
  const expected = svgOf({ maskFormat: builtIn });
  expect(svgOf({ maskFormat: plugin })).toBe(expected);
  expect(svgOf({ maskFormat: "tally", registry: { maskFormats: [plugin] } })).toBe(expected);
});

test("one cell among 200,000 columns shows in the map, and inside another region", async () => {
  const regions = [
    { time: [100, 3000], value: "b" },
    { time: [1000.001, 1000.001], frequency: [250, 250], value: "a" },
  ];
  const tfMask = maskOf(regions, { maskPriority: "smallest", includePartialBins: true });
  const map = getTFMap(stft, new Float32Array(3_200_000), { sampleRate: 1000 });
  map.data[8 * map.shape[1] + 62_499] = 40;
  const figure = plotMask(tfMask, map, gray);
  const find = await finderFor(figure, 1);
  expect(find(ORANGE, "mask").pixels[0]).toBe(find(WHITE, "map").pixels[0]);
  expect(find(ORANGE, "mask").shares[0]).toBeCloseTo(1000 / 3200, 2);
  expect(find(BLUE, "mask").shares[1]).toBeCloseTo(3000 / 3200, 2);
  expect(figure.toSvg().length).toBeLessThan(50_000);
});

test("100,000 regions make a small file", () => {
  const regions = Array.from({ length: 100_000 }, (_, i) => ({
    time: [i / 1000, i / 1000 + 0.05],
    frequency: [(i * 37) % 400, ((i * 37) % 400) + 80],
    value: i % 7,
  }));
  const tfMask = maskOf(regions, { maskPriority: "ascending" });
  const map = tfMask.getMap(new Float32Array(101_000));
  const pixels = plotMask(tfMask, map, { outlines: true }).toSvg();
  const boxes = plotMask(tfMask.with({ maskFormat: "boundingbox" }), map).toSvg();
  expect(pixels).toContain("100,000 regions are not outlined");
  expect(panelsOf(boxes, "boxes")).toHaveLength(1);
  expect(Math.max(pixels.length, boxes.length)).toBeLessThan(500_000);
});

test("tags never cover each other or leave the map", () => {
  const box = fc.record({
    time: fc.integer({ min: 0, max: 190 }).map((t) => [t / 100, t / 100 + 0.08]),
    frequency: fc.integer({ min: 0, max: 420 }).map((f) => [f, f + 80]),
    value: fc.string({ unit: "grapheme", maxLength: 30 }),
  });
  fc.assert(
    fc.property(fc.array(box, { minLength: 1, maxLength: 80, size: "max" }), (regions) => {
      const svg = plotMask(maskOf(regions, { maskFormat: "xywh" }), silence).toSvg();
      const [left, top, width, height] = rectOf(panelsOf(svg, "map")[0]);
      const tags = groupOf(svg, "tags")
        .match(/<rect[^>]*>/g)
        .map(rectOf);
      for (const [i, [x, y, w, h]] of tags.entries()) {
        expect(x >= left && y >= top && x + w <= left + width && y + h <= top + height).toBe(true);
        const covers = ([u, v, uw, vh]) => x < u + uw && u < x + w && y < v + vh && v < y + h;
        expect(tags.slice(0, i).some(covers)).toBe(false);
      }
    }),
    { numRuns: 12 },
  );
});

const classes = (values) => values.map((value, i) => ({ time: [i / 10, (i + 1) / 10], value }));

test("the legend lists 100 classes by number, and counts what it cannot hold", () => {
  const plot = (length, options) => {
    const names = Array.from({ length }, (_, i) => `species ${1000 + i}`);
    return plotMask(maskOf(classes(names)), new Float32Array(41_000), options).toSvg();
  };
  const legend = textsOf(groupOf(plot(100), "legend"));
  expect(legend).toHaveLength(201);
  expect([legend[0], ...legend.slice(-2)]).toEqual(["unlabelled", "100", "species 1099"]);
  const full = textsOf(groupOf(plot(400), "legend"));
  expect(full.at(-1)).toBe(`and ${400 - (full.length - 2) / 2} more`);
  const pages = plot(13, { pixelType: "binary" });
  expect(panelsOf(pages, "mask")).toHaveLength(12);
  expect(textsOf(pages)).toContain("The first 12 of 13 pages are shown.");
});

testWith("python")("any label text stays text in well-formed XML", async () => {
  const values = [
    '</text><script a="b">&amp;',
    "a\0\ufffe\ud800\u202eb",
    "two\nlines",
    "__proto__",
  ];
  const tfMask = maskOf(classes([...values, "x".repeat(1e6)]));
  const figure = plotMask(tfMask, silence, { title: "]]><!--", outlines: true });
  const source = `import xml.etree.ElementTree as tree
print(json.dumps([node.text for node in tree.fromstring(given).iter() if node.text]))`;
  expect(runPython(source, figure.toSvg())).toEqual(
    expect.arrayContaining([values[0], "a\ufffd\ufffd\ufffd\ufffdb", "two lines", "]]><!--"]),
  );
  expect(decode(await figure.toPng({ scale: 0.5 })).width).toBe(450);
});

test("characters that the font lacks are reported, and kept in SVG", async () => {
  const figure = plotMask(maskOf(classes(["鳥 song", "Зяблик"])), silence);
  const problems = [];
  await figure.toPng({ scale: 1, onProblem: (problem) => problems.push(problem) });
  expect(problems).toMatchObject([
    { code: "missing-characters", message: expect.stringMatching(/lacks "鳥", drawn/) },
  ]);
  expect(figure.toSvg()).toContain("鳥 song");
});

test("axes pick their units, and enough digits", () => {
  const textsFor = (signal, options) =>
    textsOf(plotMask(timeFrequencyMask([], stft), signal, options).toSvg());
  const radio = { real: silence, imag: silence, sampleRate: 5e5, centerFrequency: 832.35e6 };
  const has = (...texts) => expect.arrayContaining(texts);
  expect(textsFor(radio)).toEqual(has("Frequency (MHz)", "Time (ms)", "832.1", "832.5"));
  expect(textsFor(radio, { frequencyUnit: "GHz" })).toEqual(has("0.8321", "0.8325"));
  expect(textsFor(silence)).toEqual(has("Frequency (×π rad/sample)", "Time (samples)", "1.0"));
  expect(textsFor({ real: silence, sampleRate: 2 })).toEqual(has("Time (min)", "Frequency (Hz)"));
  expect(() => textsFor(silence, { timeUnit: "ms" })).toThrow(/give the signal a sample rate/);
});

test("regions that got no pixel are counted in the figure", () => {
  const tfMask = maskOf([region, { time: [1.2, 1.201], value: "click" }]);
  expect(textsOf(plotMask(tfMask, silence).toSvg()).join()).toMatch(/1 region .*pixel/);
});

test("sizes are kept, or refused with a remedy", async () => {
  const plot = (options) => plotMask(maskOf([region]), silence, options);
  expect(plot({ width: 340, height: 300 })).toMatchObject({ width: 340, height: 300 });
  expect(() => plot({ height: 160 })).toThrow(/Raise it/);
  expect(() => plot({ widht: 500 })).toThrow(/widht/);
  await expect(plot().toPng({ scale: 100 })).rejects.toMatchObject({ code: "figure-too-large" });
});
