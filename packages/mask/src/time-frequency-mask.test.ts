import { describe, expect, test } from "vitest";
import { maskToValues, timeFrequencyMask } from "./index.js";

// Ten columns of 0.1 s, and rows centred 10 Hz apart.
const options = { type: "stft", windowLength: 100, overlap: 0 };
const region = (value, time = [0.1, 0.3], frequency = [95, 205]) => ({ time, frequency, value });
const make = (regions, properties) =>
  timeFrequencyMask(regions, options, { sampleRate: 1000, ...properties });
const draw = (regions, properties, length = 1000) => make(regions, properties).drawMask(length);
const indices = (entries) => entries.map((entry) => entry.region);

describe("classes", () => {
  test.each([
    [[true], [false, true]],
    [
      [10, 9, -1],
      [-1, 9, 10],
    ],
    [
      ["b", "😀", "B", "Ａ", null],
      ["(no label)", "B", "b", "Ａ", "😀"],
    ],
  ])("%j gives %j", (given, values) =>
    expect(make(given.map((value) => region(value))).values).toEqual(values),
  );

  test("categories keep their order, and those not selected are reported", () => {
    const { mask, report } = draw([region("z"), region("m")], {
      categories: ["z", "m", "a"],
      selectedCategories: [0, 2],
    });
    expect(mask.values).toEqual(["z", "a"]);
    expect(report.filtered).toEqual([
      { region: 1, value: "m", reason: "its category is not selected" },
    ]);
  });

  test("categories win in sorted order by default, and true beats false", () => {
    const winner = (regions, properties) =>
      maskToValues(draw(regions, { overlapAction: "prioritizeByList", ...properties }).mask)[
        15 * 10 + 1
      ];
    expect(winner([region("z"), region("a")], { categories: ["z", "a"] })).toBe("a");
    expect(winner([region(false), region(true)])).toBe(true);
    expect(winner([region(false), region(true)], { maskPriority: false })).toBe(false);
  });

  test("unlabelled pixels of a numeric mask are NaN", () => {
    expect(new Set(maskToValues(draw([region(0)]).mask))).toEqual(new Set([NaN, 0]));
  });
});

describe("the report", () => {
  test("accounts for every region", () => {
    const regions = [
      region("a"),
      region("b"),
      region("a", [0.52, 0.55]),
      region("a", [0.8, 0.9], [400, 900]),
      region("a", [0.96, 1]),
      region("a", [0.6, 0.7], [600, 700]),
      { ...region("a", [0, 5]), line: 9 },
    ];
    const { report } = draw(regions, { maskPriority: "ascending", maxTimeDuration: 1 }, 950);
    expect(report).toMatchObject({
      total: 7,
      drawn: 2,
      hidden: [{ region: 1, reason: expect.stringContaining('"a"') }],
      tooSmall: [{ region: 2 }],
      clipped: [{ region: 3 }],
      outside: [
        { reason: "starts after the signal's end at 0.95 s" },
        { reason: expect.stringContaining("0 to 500 Hz") },
      ],
      filtered: [{ region: 6, line: 9 }],
    });
  });

  test("size limits are inclusive, whatever rounding does", () => {
    const regions = [
      region(1, [0.5, 0.6]),
      region(1, [0.7, 0.8]),
      region(1, [0.1, 0.3]),
      region(1, [0.1, 0.2], [0, 111]),
    ];
    const limits = {
      minTimeDuration: 0.1,
      maxTimeDuration: 0.1,
      minFrequencyBandwidth: 110,
      maxFrequencyBandwidth: 110,
    };
    expect(indices(draw(regions, limits).report.filtered)).toEqual([2, 3]);
  });
});

describe("formats", () => {
  const regions = [region("a"), { time: [0.92, 1.5], value: "b" }, region("a", [2, 3])];

  test("each gives the same region in its own terms", () => {
    expect(draw(regions, { maskFormat: "boundingbox" }).mask.boxes).toEqual([
      { region: 0, value: "a", rows: [10, 21], columns: [1, 3] },
    ]);
    expect(draw(regions, { maskFormat: "xywh", freqLocation: "xaxis" }).mask.boxes[0].box).toEqual([
      10, 1, 11, 2,
    ]);
    expect(draw(regions, { maskFormat: "xyMinMax" }).mask.boxes.map(({ box }) => box)).toEqual([
      [0.1, 0.3, 95, 205],
      [0.92, 1, 0, 500],
    ]);
    expect(
      draw(regions, { maskFormat: "xyMinMax", freqLocation: "xaxis" }).mask.boxes[0].box,
    ).toEqual([95, 205, 0.1, 0.3]);
    expect(draw(regions, { maskFormat: "table", minTimeDuration: 0.5 }).mask.regions).toEqual(
      regions.slice(1),
    );
  });

  test("an image's boxes count rows from the top", () => {
    expect(
      make(regions, { maskFormat: "xywh" }).drawMask(1000, { firstRow: "highest" }).mask.boxes[0]
        .box,
    ).toEqual([1, 30, 2, 11]);
  });

  test("a plugin works as a value or by name", () => {
    const area = {
      name: "area",
      needsPixels: true,
      make: (input) => input.perPixel().data.filter(Boolean).length,
    };
    expect(draw(regions, { maskFormat: area }).mask).toBe(22);
    expect(draw(regions, { maskFormat: "area", registry: { maskFormats: [area] } }).mask).toBe(22);
  });
});

test("without a sample rate, limits are rounded samples and rad/sample", () => {
  const tfMask = timeFrequencyMask([region(true, [100.4, 299.6], [0, Math.PI])], options, {
    maskFormat: "xywh",
  });
  expect(tfMask.drawMask(1000).mask.boxes[0].box).toEqual([1, 0, 2, 51]);
});

test("an open end runs to the end of the signal or the band, and is not clipped", () => {
  const { mask, report } = draw(
    [region("a", [0.7, Infinity], [395, Infinity]), region("a", [2, Infinity])],
    { maskFormat: "xywh" },
  );
  expect(mask.boxes.map(({ box }) => box)).toEqual([[7, 40, 3, 11]]);
  expect(report).toMatchObject({ clipped: [], outside: [{ region: 1 }] });
});

test("a mask never changes", () => {
  const regions = [region("a")];
  const tfMask = make(regions, { maskFormat: "xywh" });
  regions[0].time[1] = 0.9;
  expect(
    tfMask.with({ maskSize: [5, 20], includePartialBins: true }).drawMask(1000).mask.boxes[0].box,
  ).toEqual([2, 0, 4, 3]);
  expect(tfMask.drawMask(1000).mask.boxes[0].box).toEqual([1, 10, 2, 11]);
  expect(() => (tfMask.regions[0].time[0] = 0)).toThrow(TypeError);
});

test.each([
  [[region("a", [2, 1])], {}, "reversed-limits", "Region 0 has reversed time limits, 2 to 1"],
  [
    [{ ...region("a", [0, 1], [NaN, 1]), line: 4 }],
    {},
    "invalid-limits",
    "line 4: This region has frequency limits [NaN, 1]",
  ],
  [[null], {}, "invalid-limits", "time limits undefined"],
  [[region(undefined)], {}, "invalid-value", "null for no label"],
  [
    [region("a"), region(1)],
    {},
    "mixed-value-types",
    'region 0 ("a") is a string and region 1 (1) is a number',
  ],
  [[region("a")], { categories: ["b"] }, "unknown-value", 'not among the categories ("b")'],
  [[region("a")], { values: ["b"] }, "unknown-value", "not among the values"],
  [
    [region("a")],
    { categories: ["a", "b"], maskPriority: ["a"] },
    "incomplete-priority",
    'misses "b"',
  ],
  [
    [region("a")],
    { categories: ["a", "b"], selectedCategories: [1, 0] },
    "invalid-option",
    "ascending indices",
  ],
  [[region("a")], { maskPriority: true }, "invalid-option", "for logical values"],
  [[], { maskformat: "pixel" }, "unknown-option", 'Did you mean "maskFormat"'],
  [[], { maskFormat: "boxes" }, "unknown-plugin", '"boundingbox"'],
  [[], { maskSize: [10] }, "invalid-option", "[rows, columns]"],
  [[], { minTimeDuration: 2, maxTimeDuration: 1 }, "invalid-option", "no region could pass"],
])("bad input %# is explained", (regions, properties, code, words) => {
  expect(() => make(regions, properties)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
});

test("readMask puts the map in the memory of one that is given to reuse", async () => {
  const real = Float32Array.from({ length: 1000 }, (_, n) => Math.sin(n));
  const read = async (start, end) => ({ real: real.slice(start, end) });
  const source = { name: "tone", length: 1000, channels: 1, complex: false, read };
  const tfMask = make([region("a")]);
  const expected = tfMask.getMask(real).map.data;
  const reuse = new Float32Array(expected.length).fill(7);
  const { map } = await tfMask.readMask(source, { reuse });
  expect(map.data.buffer).toBe(reuse.buffer);
  expect(map.data).toEqual(expected);
});
