import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signalMask } from "../index.js";

const table = (...rows) => rows.map(([from, to, value]) => ({ time: [from, to], value }));
const rowsOf = ({ regions }) => regions.map(({ samples, value }) => [...samples, value]);
const sequenceOf = (text) => ({ sequence: [...text].map((mark) => (mark === "-" ? null : mark)) });
const textOf = ({ data, values }) => Array.from(data, (k) => values[k - 1] ?? "-").join("");
const pagesOf = ({ data, shape: [pages, length] }) =>
  Array.from({ length: pages }, (_, p) => data.subarray(p * length, (p + 1) * length).join(""));
const indicesOf = (entries) => entries.map(({ region }) => region);
const failure = (code, words) =>
  expect.objectContaining({ code, message: expect.stringMatching(words) });

describe("published cases", () => {
  test("binmask after shortening and extension", () => {
    const mask = signalMask(table([1, 5, "A"], [6, 10, "B"], [14, 18, "C"], [16, 19, "A"]));
    expect(pagesOf(mask.with({ rightShortening: 1, leftExtension: 2 }).binmask(18))).toEqual([
      "111100000000001111",
      "000011111000000000",
      "000000000000111110",
    ]);
  });

  test("roimask of a sequence, merged", () => {
    const mask = signalMask(sequenceOf("AAA--BB--BB-BAAA"), { mergeDistance: 1 });
    expect(rowsOf(mask.roimask()).join(" ")).toBe("0,3,A 5,7,B 9,13,B 13,16,A");
    expect(textOf(mask.catmask())).toBe("AAA--BB--BBBBAAA");
  });

  test("catmask of a shorter signal", () => {
    const result = signalMask(
      table([1, 5, "A"], [6, 10, "B"], [14, 25, "B"], [27, 30, "A"]),
    ).catmask(8);
    expect(textOf(result)).toBe("-AAAA-BB");
    expect([result.report.clipped, result.report.outside].map(indicesOf)).toEqual([[1], [2, 3]]);
  });

  test("roimask of binary sequences reaches past their end", () => {
    const binary = ["000011100000001111", "110000000111000000"].map((s) => [...s].map(Number));
    const mask = signalMask({ binary }, { leftExtension: 1, rightExtension: 1 });
    expect(mask.categories).toEqual(["1", "2"]);
    const named = mask.with({ categories: ["A", "B"] });
    expect(rowsOf(named.roimask()).join(" ")).toBe("0,3,B 3,8,A 8,13,B 13,19,A");
    expect(named.binmask().shape).toEqual([2, 18]);
  });
});

const SPACE = 80;

/** The runs of 1 in a list of bits. */
const runsIn = (bits) =>
  [...bits.join("").matchAll(/1+/g)].map((run) => [run.index, run.index + run[0].length]);

/** One value's bits, sample by sample. */
function modelPage(regions, value, p, length) {
  const bits = new Array(SPACE).fill(0);
  for (const { time } of regions.filter((region) => region.value === value)) {
    const own = [...bits.keys()].filter(
      (n) => n >= time[0] - p.leftExtension && n < time[1] + p.rightExtension,
    );
    for (let i = 0; i < p.leftShortening; i++) own.shift();
    for (let i = 0; i < p.rightShortening; i++) own.pop();
    for (const n of own) bits[n] = 1;
  }
  runsIn(bits).forEach(([from], i, runs) => {
    if (i > 0 && from - runs[i - 1][1] <= p.mergeDistance) bits.fill(1, runs[i - 1][1], from);
  });
  for (const [from, to] of runsIn(bits)) if (to - from < p.minLength) bits.fill(0, from, to);
  return bits.slice(0, length);
}

test("every output agrees with a sample-by-sample model", () => {
  const values = ["A", "B", "C"];
  const region = fc
    .tuple(fc.integer({ min: -6, max: 50 }), fc.nat(14), fc.constantFrom(...values))
    .map(([from, size, value]) => ({ time: [from, from + size], value }));
  const small = fc.nat(3);
  const properties = fc.record({
    leftExtension: small,
    rightExtension: small,
    leftShortening: small,
    rightShortening: small,
    mergeDistance: small,
    minLength: fc.integer({ min: 1, max: 8 }),
  });
  const priority = fc.constantFrom("ascending", "descending", "smallest", ["B", "C", "A"]);
  const check = (regions, p, length, maskPriority) => {
    const mask = signalMask(regions, { ...p, categories: values });
    const pages = values.map((value) => modelPage(regions, value, p, length));
    expect(pagesOf(mask.binmask(length))).toEqual(pages.map((bits) => bits.join("")));

    const rows = pages.flatMap((bits, i) => runsIn(bits).map((run) => [...run, values[i]]));
    const roi = mask.roimask(length);
    expect(rowsOf(roi)).toEqual(rows.toSorted((a, b) => a[0] - b[0]));
    const { filtered, outside, tooSmall } = roi.report;
    const known = [filtered, outside, tooSmall].flatMap(indicesOf);
    known.push(...roi.regions.flatMap(({ sources }) => sources));
    expect(new Set(known).size).toBe(regions.length);

    const rank = ([from, to, value]) =>
      ({ ascending: 0, descending: -values.indexOf(value), smallest: to - from })[maskPriority] ??
      maskPriority.indexOf(value);
    const ramp = Array.from({ length }, (_, n) => n);
    const claims = ramp.map((n) => rows.filter(([from, to]) => from <= n && n < to));
    const text = claims.map((all) => all.sort((a, b) => rank(a) - rank(b))[0]?.[2] ?? "-").join("");
    expect(textOf(mask.catmask(length, { maskPriority }))).toBe(text);
    if (claims.every((all) => all.length < 2)) expect(textOf(mask.catmask(length))).toBe(text);
    else expect(() => mask.catmask(length)).toThrow(failure("overlapping-regions", /binmask/));

    const { parts } = mask.extractSigRoi(ramp, { concatenateRegions: true });
    expect(parts.map(({ signal }) => [...signal.real])).toEqual(
      pages.map((bits) => ramp.filter((n) => bits[n])),
    );
  };
  fc.assert(fc.property(fc.array(region), properties, fc.nat(70), priority, check), {
    seed: 6,
    numRuns: 500,
  });
});

test("the report gives the cause for each region that is left out", () => {
  const regions = table([0, 20, "A"], [4, 12, "B"], [22, 24, "A"], [26, 30, "A"], [50, 60, "A"]);
  regions.push(...table([31, 31, "A"], [0, 9, "C"], [-9, -2, "A"]));
  const mask = signalMask(regions, {
    rightShortening: 2,
    minLength: 3,
    selectedCategories: [0, 1],
  });
  expect(mask).toMatchObject({ categories: ["A", "B", "C"], values: ["A", "B"] });
  const entry = (region, words) => ({ region, reason: expect.stringContaining(words) });
  expect(mask.catmask(40, { overlapAction: "prioritizeByList" }).report).toMatchObject({
    total: 8,
    drawn: 1,
    hidden: [entry(1, '"A"')],
    tooSmall: [entry(2, "shortening"), entry(5, "no sample")],
    filtered: [entry(3, "minLength"), entry(6, "not selected")],
    outside: [entry(4, "40 samples"), entry(7, "start")],
  });
});

test("a sample rate, the mask's or the signal's, makes regions seconds but leaves sequences", () => {
  const mask = signalMask(table([0.14, 0.36, "A"], [0.8, Infinity, "B"]));
  expect(textOf(mask.with({ sampleRate: 10 }).catmask(10))).toBe("-AAA----BB");
  expect(mask.roimask({ length: 10, sampleRate: 10 }).regions[0].time).toEqual([0.1, 0.4]);
  expect(signalMask(sequenceOf("-AA"), { sampleRate: 10 }).roimask().regions).toMatchObject([
    { time: [0.1, 0.3], samples: [1, 3] },
  ]);
  expect(() => mask.with({ sampleRate: 8 }).binmask({ length: 10, sampleRate: 10 })).toThrow(
    failure("sample-rate-conflict", /10 Hz/),
  );
});

test("a call's overlap rule takes the place of the mask's", () => {
  const mask = signalMask(table([0, 3, "A"], [2, 4, "B"]), { maskPriority: "descending" });
  expect(textOf(mask.catmask(4))).toBe("AABB");
  expect(textOf(mask.catmask(4, { maskPriority: (a, b) => a.time[0] - b.time[0] }))).toBe("AAAB");
  expect(() => mask.catmask(4, { overlapAction: "error" })).toThrow(
    /sample 2: region 0 \("A"\) and region 1/,
  );
});

test("extractSigRoi copies the selected regions of a complex signal", () => {
  const real = Float32Array.from({ length: 9 }, (_, n) => n);
  const signal = { real, imag: real.map((n) => -n), sampleRate: 2 };
  const mask = signalMask(sequenceOf("A-BB-AA-A"));
  const { parts, report } = mask.extractSigRoi(signal, { selectedRegions: [1] });
  real.fill(0);
  expect(parts.map((part) => part.signal)).toEqual([
    { real: Float32Array.of(5, 6), imag: Float32Array.of(-5, -6), sampleRate: 2, startTime: 2.5 },
  ]);
  expect(indicesOf(report.filtered)).toEqual([0, 1, 3]);
});

test("more than 255 classes get wider indices", () => {
  const sequence = Array.from({ length: 300 }, (_, n) => n);
  expect([...signalMask({ sequence }).catmask().data]).toEqual(sequence.map((n) => n + 1));
});

const one = signalMask(table([0, 1, "A"]));
test.each([
  [() => signalMask(["A", "B"]), "invalid-source", /\{ sequence \}/],
  [() => signalMask({ binary: [0, 1] }), "invalid-source", /list of sequences/],
  [() => signalMask({ sequence: [1, NaN] }), "invalid-source", /Sample 1/],
  [() => signalMask({ binary: [[0.7]] }), "invalid-source", /threshold/],
  [() => signalMask({ binary: [[0], [0, 1]] }), "invalid-source", /equally long/],
  [() => signalMask({ binary: [[1]] }, { categories: ["A", "B"] }), "invalid-option", /one name/],
  [() => one.with({ minLength: 0.5 }), "invalid-option", /samples/],
  [() => one.with({ minLenght: 2 }), "unknown-option", /minLength/],
  [() => one.with({ maskPriority: ["B"] }), "incomplete-priority", /"A"/],
  [() => one.binmask(), "invalid-option", /length/],
  [() => one.catmask(2.5), "invalid-option", /whole number/],
  [() => one.catmask(1e12), "mask-too-large", /roimask/],
  [() => one.extractSigRoi([1], { selectedRegions: 1 }), "invalid-option", /list/],
])("bad input is refused with a remedy: %s", (call, code, words) => {
  expect(call).toThrow(failure(code, words));
});
