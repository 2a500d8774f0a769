import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseLabels } from "../index.js";

const SAMPLE = readFileSync(new URL("../fixtures/batdetect2.json", import.meta.url), "utf8");
const codes = ({ problems }) => problems.map(({ code }) => code);

test("numbers may be text, and the scores are kept", () => {
  expect(parseLabels(SAMPLE)).toMatchObject({
    format: "batdetect2",
    recording: "a.wav",
    problems: [],
    regions: [
      {
        time: [1.5, 2.25],
        frequency: [500.5, 900],
        value: "Mésange",
        line: 3,
        extra: { det_prob: "0.8" },
      },
      { time: [3, 4], frequency: [1000, 2000], value: "owl", line: 4, extra: { det_prob: 0.5 } },
    ],
  });
  expect(parseLabels(SAMPLE, { labelColumn: "Event" }).regions[0].value).toBe("Social");
});

test("in a time-expanded file, a call is later and lower than its label says", () => {
  const file = parseLabels(SAMPLE.replace('"time_exp": 1', '"time_exp": "10"'));
  expect(file.regions[1]).toMatchObject({ time: [30, 40], frequency: [100, 200] });
  expect(codes(file)).toEqual(["time-expanded"]);
});

test("a list covers many recordings, with or without calls", () => {
  const file = parseLabels(`[{"id": "quiet.wav", "annotation": []},\n${SAMPLE}]`);
  expect([...file.recordings.keys()]).toEqual(["quiet.wav", "a.wav"]);
  expect(file.regions).toMatchObject([{ recording: "a.wav", line: 4 }, { line: 5 }]);
});

test.each([
  ['"1.5"', '""', /^line 3: "start_time" is ""/],
  ['"low_freq": 1000,', "", /^line 4: "low_freq" is missing/],
  ['"time_exp": 1', '"time_exp": 0', /"time_exp" is 0/],
])("a damaged %s is named", (from, to, message) => {
  expect(() => parseLabels(SAMPLE.replace(from, to))).toThrow(message);
});
