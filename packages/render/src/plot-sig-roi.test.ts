import { signalMask } from "@tfm/mask";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { plotSigRoi } from "./index.js";

const [GREY, ORANGE, BLUE] = ["#b0b0b0", "#e69f00", "#56d4ff"];

const groupOf = (svg, name) => new RegExp(`<g class="${name}"[^]*?</g>`).exec(svg)?.[0];
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);
const placesOf = (group, mark) => [...group.matchAll(mark)].map((match) => Number(match[1]));

/** Reads a figure as a person would: by the labels of its ticks. */
function scalesOf(svg) {
  const scale = (name, mark) => {
    const group = groupOf(svg, name);
    const places = placesOf(group, mark);
    const values = textsOf(group).map((text) => Number(text.replace("−", "-")));
    const slope = (values.at(-1) - values[0]) / (places.at(-1) - places[0]);
    return (place) => values[0] + (place - places[0]) * slope;
  };
  return {
    time: scale("ticks-below", /M(\S+) \S+v/g),
    level: scale("ticks-left", /M\S+ (\S+?)h/g),
  };
}

/** The times and levels that the waveform spans in one colour: [from, to, low, high]. */
function boundsOf(svg, color) {
  const { time, level } = scalesOf(svg);
  const d = new RegExp(`d="([^"]*)" stroke="${color}"`).exec(groupOf(svg, "waveform"))[1];
  const times = placesOf(d, /[ML]([\d.]+)/g).map(time);
  const levels = placesOf(d, /[ V]([\d.]+)/g).map(level);
  return [times, levels].flatMap((all) => [Math.min(...all), Math.max(...all)]);
}

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 2));

test.each([1000, 100_000])("at %i Hz each colour lies at its region's times and levels", (rate) => {
  const real = Float64Array.from({ length: 2 * rate }, (_, n) => n / rate - 1);
  const mask = signalMask([
    { time: [0.2, 0.5], value: "a" },
    { time: [1.5, 1.9], value: "b" },
  ]);
  const svg = plotSigRoi(mask, { real, sampleRate: rate }, { patches: true }).toSvg();
  expect(boundsOf(svg, ORANGE)).toEqual(near([0.2, 0.5, -0.8, -0.5]));
  expect(boundsOf(svg, BLUE)).toEqual(near([1.5, 1.9, 0.5, 0.9]));
  expect(boundsOf(svg, GREY)).toEqual(near([0, 2, -1, 1]));
  for (const name of ["strip", "patches"]) {
    const starts = placesOf(groupOf(svg, name), / x="(\S+)"/g).map(scalesOf(svg).time);
    expect(starts).toEqual(near([1.5, 0.2]));
  }
  expect(textsOf(groupOf(svg, "legend"))).toEqual(["unlabelled", "a", "b"]);
});

test("one sample in ten million shows, inside another region, and so does one peak", async () => {
  const real = new Float32Array(1e7);
  real[8_765_432] = 3;
  const regions = [
    { time: [1, 4], value: "a" },
    { time: [2, 2.000001], value: "b" },
  ];
  const figure = plotSigRoi(
    signalMask(regions, { sampleRate: 1e6, maskPriority: "smallest" }),
    real,
  );
  const svg = figure.toSvg();
  expect(svg.length).toBeLessThan(60_000);
  expect(boundsOf(svg, GREY)[3]).toBeCloseTo(3, 2);
  const { data, width, channels } = decode(await figure.toPng());
  const y = Math.round(2 * placesOf(groupOf(svg, "strip"), / y="(\S+)"/g)[0]) + 6;
  const isBlue = (x) =>
    data
      .subarray((y * width + x) * channels)
      .slice(0, 3)
      .join() === "86,212,255";
  const x = Array.from({ length: width }, (_, x) => x).find(isBlue);
  expect(scalesOf(svg).time(x / 2)).toBeCloseTo(2, 1);
});

test.each([
  [undefined, "Magnitude", [5, 13]],
  ["real", "Real part", [3, 5]],
  ["imag", "Imaginary part", [-12, 4]],
])("part %s of a complex signal", (part, title, levels) => {
  const signal = { real: Float32Array.of(3, 5), imag: Float32Array.of(4, -12) };
  const svg = plotSigRoi(signalMask([]), signal, { part }).toSvg();
  expect(textsOf(svg)).toContain(title);
  expect(boundsOf(svg, GREY).slice(2)).toEqual(near(levels));
});

test("points are lines with their text, and what is not drawn is counted", () => {
  const mask = signalMask([
    { time: [20, 20], value: "<onset>" },
    { time: [30, 50], value: "call" },
    { time: [300, 400], value: "call" },
  ]);
  const points = [70, 70, 70, 70, 900].map((time, value) => ({ time, value }));
  const samples = Array.from({ length: 100 }, (_, n) => (n === 5 ? NaN : n));
  const svg = plotSigRoi(mask, samples, { points }).toSvg();
  const flags = groupOf(svg, "points");
  expect(textsOf(flags)).toEqual(["&#60;onset&#62;", "0", "1", "2"]);
  expect(placesOf(flags, /M(\S+)/g).map((x) => Math.round(scalesOf(svg).time(x)))).toEqual([
    20, 70, 70, 70, 70,
  ]);
  expect(textsOf(groupOf(svg, "legend"))).toEqual(["unlabelled", "call"]);
  expect(textsOf(svg).slice(-4)).toEqual([
    "Not drawn: 1 region outside the signal.",
    "Not drawn: 1 point outside the signal.",
    "Not drawn: 1 non-finite sample.",
    "No room for the text of 1 point.",
  ]);
});

test.each([[[0]], [[7, 7]], [[NaN, Infinity]], [[1e-40, 3e-40]], [[-1e30, 1e30]]])(
  "the samples %j get an axis with ticks",
  (samples) => {
    const svg = plotSigRoi(signalMask([]), samples).toSvg();
    expect(svg).not.toMatch(/NaN|Infinity/);
    expect(new Set(textsOf(groupOf(svg, "ticks-left"))).size).toBeGreaterThan(2);
  },
);

test("the last tick's label fits in the figure", () => {
  const figure = plotSigRoi(signalMask([]), new Float32Array(1e6));
  const ticks = groupOf(figure.toSvg(), "ticks-below");
  expect(textsOf(ticks).at(-1)).toBe("1000000");
  // A digit of DejaVu Sans is 7 units wide at this size.
  expect(placesOf(ticks, /M(\S+)/g).at(-1) + 3.5 * 7).toBeLessThan(figure.width - 10);
});

test("bad input is refused with a remedy", () => {
  const none = signalMask([]);
  expect(() => plotSigRoi(none, [])).toThrow(/no samples/);
  expect(() => plotSigRoi(none, [1], { part: "imag" })).toThrow(/signal is real/);
  expect(() => plotSigRoi(none, [1], { points: [{ time: [0, 1], value: 1 }] })).toThrow(/Point 0/);
  expect(() => plotSigRoi(signalMask({ binary: [[1], [1]] }), [1])).toThrow(/maskPriority/);
});
