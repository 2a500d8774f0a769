import { parseLabels } from "@tfm/labels";
import { expect, test } from "vitest";
import { listRecordings, selectRecording } from "../index.js";

const table = (...names) =>
  parseLabels(
    ["Begin Time (s)\tEnd Time (s)\tBegin Path", ...names.map((name) => `1\t2\t${name}`)].join(
      "\n",
    ),
    { name: "t.txt" },
  );
const labels = table("C:\\x\\a.wav", "C:\\x\\b.wav", "C:\\y\\b.wav", "C:\\x\\a.wav");

test("recordings are listed once, in order", () => {
  expect(listRecordings(labels)).toEqual(["C:\\x\\a.wav", "C:\\x\\b.wav", "C:\\y\\b.wav"]);
  expect(listRecordings(parseLabels("1\t2"))).toEqual([]);
});

test.each(["C:\\x\\a.wav", "a.wav", "A.WAV", "a", "x/a.wav", "moved/a.flac"])(
  "%s selects",
  (name) => {
    expect(selectRecording(labels, name)).toMatchObject({
      recording: "C:\\x\\a.wav",
      regions: [{ line: 2 }, { line: 5 }],
    });
  },
);

test("an unclear choice lists the choices", () => {
  expect(() => selectRecording(labels)).toThrow(/^t.txt: .*3 recordings: .*a\.wav.*--recording/);
  expect(() => selectRecording(labels, "c")).toThrow(/no recording "c".*Choose from .*a\.wav/);
  expect(() => selectRecording(labels, "b")).toThrow(/any of .*x.*b\.wav.*y.*b\.wav/);
  expect(selectRecording(labels, "y/b.wav").regions).toMatchObject([{ line: 4 }]);
});

test("a row that names no recording is kept if there is one, and reported if there are several", () => {
  expect(selectRecording(table("a.wav", "")).regions).toHaveLength(2);
  const { problems } = selectRecording(table("a.wav", "", "b.wav"), "a");
  expect(problems.at(-1)).toMatchObject({ code: "no-recording-name", line: 3 });
});
