import fc from "fast-check";
import { expect, test } from "vitest";
import { editLabels, formatLabels, listLabelFormats } from "../index.js";
import { applyEdits } from "../ranges/text-ranges.js";
import { editMany } from "./edit-many.js";

const LINE_BY_LINE = ["raven", "audacity", "csv", "sigmf", "tfm"];

function fileOf(format, length) {
  const regions = Array.from({ length }, (_, i) => ({
    time: [i, i + 0.5],
    frequency: [100, 200],
    value: "ab"[i % 2],
  }));
  const facts = { sampleRate: 8000, duration: length, centerFrequency: 0 };
  return formatLabels({ regions, recording: "a.wav" }, { format, ...facts }).text;
}

const inTurn = (text, edits) =>
  edits
    .toSorted((a, b) => b.index - a.index)
    .reduce((sofar, edit) => applyEdits(sofar, editLabels(sofar, edit)), text);

const editsOf = (indices, kind) => indices.map((index) => ({ kind, index, value: "b" }));

test.each([...LINE_BY_LINE, "textgrid"])(
  "many edits of %s give the text that each in turn gives",
  (format) => {
    const spelling = fc.constantFrom(
      (text) => text,
      (text) => text.replace(/\r?\n/g, "\r\n"),
      (text) => text.trimEnd(),
      (text) => `\ufeff${text}`,
      (text) => (text.startsWith("{") ? JSON.stringify(JSON.parse(text)) : text),
    );
    const indices = fc.subarray([0, 1, 2, 3, 4, 5], { maxLength: 5 });
    fc.assert(
      fc.property(
        spelling,
        indices,
        fc.constantFrom("change", "remove"),
        (respell, chosen, kind) => {
          const [text, edits] = [respell(fileOf(format, 6)), editsOf(chosen, kind)];
          expect(editMany(text, edits, {})).toBe(inTurn(text, edits));
        },
      ),
      { numRuns: 30 },
    );
  },
);

test("a selection's rows in two views, far apart, both change", () => {
  const rows = ["Waveform 1", "Spectrogram 1"].flatMap((view) =>
    [1, 2, 3, 4].map((n) => `${n}\t${view}\t${n}\t${n}.5\t100\t200\ta\n`),
  );
  const text = `Selection\tView\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\n${rows.join("")}`;
  for (const edits of [editsOf([0, 2], "change"), editsOf([0, 2], "remove")])
    expect(editMany(text, edits, {})).toBe(inTurn(text, edits));
});

test.each(LINE_BY_LINE)("the text of %s is not gone through once for each edit", (format) => {
  const builtIn = listLabelFormats().find(({ name }) => name === format);
  let seen = 0;
  const edit = (part, ...rest) => ((seen += part.length), builtIn.edit(part, ...rest));
  const options = {
    format: "counted",
    registry: { labelFormats: [{ ...builtIn, name: "counted", edit }] },
  };
  const text = fileOf(format, 400);
  for (const kind of ["change", "remove"])
    editMany(text, editsOf([...Array(400).keys()].slice(200), kind), options);
  expect(seen / text.length).toBeGreaterThan(1);
  expect(seen / text.length).toBeLessThan(20);
});
