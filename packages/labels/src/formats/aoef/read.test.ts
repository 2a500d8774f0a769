import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseLabels } from "../../index.js";

const SAMPLE = readFileSync(new URL("../../fixtures/aoef.json", import.meta.url), "utf8");
const codes = ({ problems }) => problems.map(({ code }) => code);
function changed(change) {
  const root = JSON.parse(SAMPLE);
  change(root.data);
  return parseLabels(JSON.stringify(root));
}
const withGeometry = (geometry) => changed((data) => (data.sound_events[0].geometry = geometry));
const PREDICTION = {
  sound_event: "e1",
  score: 0.9,
  tags: [
    [1, 0.25],
    [2, 0.5],
  ],
};

test("events and tagged clips are regions, and every recording is listed", () => {
  const file = parseLabels(SAMPLE);
  const recording = "a.wav";
  expect(file.regions).toEqual([
    {
      time: [1.5, 2.25],
      frequency: [500.5, 900],
      value: "Mésange",
      recording,
      line: 19,
      extra: { call: "song" },
    },
    {
      time: [3, 4],
      frequency: [1000, 2000],
      shape: {
        contour: [
          [3, 2000],
          [4, 1000],
        ],
      },
      value: null,
      recording,
      line: 20,
      extra: { call: "song" },
    },
    {
      time: [1, 5],
      frequency: null,
      value: "owl",
      recording,
      line: 22,
      extra: {},
      wholeClip: true,
    },
  ]);
  expect([...file.recordings.keys()]).toEqual(["a.wav", "quiet.wav"]);
  expect(codes(file)).toEqual(["label-column", "whole-clip"]);
  expect(JSON.stringify(file)).not.toContain("user1");
});

test("another tag key can be chosen", () => {
  const { regions } = parseLabels(SAMPLE, { labelColumn: "Call" });
  expect(regions[0]).toMatchObject({ value: "song", extra: { species: "Mésange" } });
  expect(() => parseLabels(SAMPLE, { labelColumn: "specis" })).toThrow(/Did you mean "species"/);
});

const PAIRS = [
  [2, 30],
  [1, 20],
  [3, 10],
];
test.each([
  ["TimeStamp", 2, [2, 2], null],
  ["TimeInterval", [1, 2], [1, 2], null],
  ["BoundingBox", [2, 30, 1, 10], [2, 1], [30, 10]],
  ["Point", [2, 30], [2, 2], [30, 30]],
  ["MultiPoint", PAIRS, [1, 3], [10, 30]],
  ["Polygon", [PAIRS], [1, 3], [10, 30]],
  ["MultiLineString", [PAIRS, [[4, 5]]], [1, 4], [5, 30]],
  ["MultiPolygon", [[PAIRS], [[[4, 5]]]], [1, 4], [5, 30]],
])("a %s gives its bounds", (type, coordinates, time, frequency) => {
  expect(withGeometry({ type, coordinates }).regions[0]).toMatchObject({ time, frequency });
});

test("a geometry that cannot be placed is an error", () => {
  expect(() => withGeometry({ type: "Circle", coordinates: [1, 2] })).toThrow(/"Circle"/);
  expect(() => withGeometry({ type: "BoundingBox", coordinates: [1, 2] })).toThrow(/start, low/);
});

test("a prediction's value is its best-scored tag, and its scores are kept", () => {
  const { regions } = changed((data) => {
    data.sound_event_annotations = data.clip_annotations = undefined;
    data.sound_event_predictions = [PREDICTION];
  });
  expect(regions).toMatchObject([
    { value: "owl", extra: { score: 0.9, tag_score: 0.5, "other species": "Mésange (0.25)" } },
  ]);
});

test("an evaluation's predictions are not mixed with its annotations", () => {
  const file = changed((data) => (data.sound_event_predictions = [PREDICTION]));
  expect(file.regions).toHaveLength(3);
  expect(codes(file)).toContain("predictions-skipped");
});

test("labels of a time-expanded recording fit it as stored", () => {
  const { regions } = changed((data) => (data.recordings[0].time_expansion = 10));
  expect(regions[1]).toMatchObject({ time: [30, 40], frequency: [100, 200] });
});

test("a tag key is the same in any letter case", () => {
  const { regions } = changed((data) => (data.tags[2].key = "Species"));
  expect(regions.map(({ value }) => value)).toEqual(["Mésange", null, "owl"]);
});
