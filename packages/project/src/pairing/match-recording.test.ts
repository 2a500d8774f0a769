import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingMatcher } from "./match-recording.js";

const extensions = [".wav", ".sigmf-meta", ".sigmf-data"];
const match = (label, names, recording) =>
  recordingMatcher([label, ...names], extensions)(label, recording);

test("each tool's naming habit leads to the recording, in any letter case", () => {
  const habit = fc.constantFrom(
    ...[".txt", ".wav.txt", "_labels.txt", ".audacity.txt", ".Table.1.selections.txt"],
    ...[".wav.Table.12.selections.txt", ".BirdNET.selection.table.txt"],
  );
  const stem = fc.constantFrom("x", "rec 1", "6767.1810", "site.a", "Mésange (2)");
  fc.assert(
    fc.property(stem, habit, fc.boolean(), (name, ending, upper) => {
      const wanted = upper ? `${name}.wav`.toUpperCase().normalize("NFD") : `${name}.wav`;
      const others = [`${name}0.wav`, `${name}-2.wav`, `._${name}.wav`, `${name}.png`, "6767.wav"];
      expect(match(name + ending, [...others, wanted])).toEqual({ names: [wanted], certain: true });
    }),
  );
});

test.each([
  ["t.txt", ["t.wav", "B.WAV"], "E:\\field\\b.wav", ["B.WAV"], true],
  ["t.txt", ["b.wav"], "YOUR NEW LOCATION HERE/b", ["b.wav"], true],
  ["t.txt", ["b.wav"], "b.flac", ["b.wav"], false],
  ["t.txt", ["t.wav"], "b.wav", ["t.wav"], false],
  ["x_labels.txt", ["x.wav", "x_labels.wav"], undefined, ["x_labels.wav"], true],
  ["x.txt", ["x.wav", "x.sigmf-data", "x.sigmf-meta"], undefined, ["x.wav", "x.sigmf-data"], true],
  ["x.sigmf-meta", ["x.wav", "x.sigmf-data"], undefined, ["x.sigmf-data"], true],
  ["x.sigmf-meta", ["raw.dat"], "raw.dat", ["x.sigmf-meta"], true],
  ["S_07.Table.1.selections.txt", ["S_07-snippet.wav"], undefined, ["S_07-snippet.wav"], false],
  ["rec.txt", ["rec_a.wav", "rec_b.wav"], undefined, ["rec_a.wav", "rec_b.wav"], false],
])("%s among %j, naming %s", (label, names, recording, expected, certain) => {
  expect(match(label, names, recording)).toEqual({ names: expected, certain });
});

test.each([
  ["S_01.Table.1.selections.txt", ["S_07.wav"]],
  ["rec1.txt", ["rec10.wav", "rec1b.wav", "rec1.5.wav"]],
  ["rec.txt", ["rec_2.wav", "rec_2.txt"]],
  ["x.sigmf-meta", ["x.wav", "x-2.sigmf-data"]],
  ["labels.txt", ["only.wav"]],
])("%s has no recording among %j", (label, names) => {
  expect(match(label, names).names).toEqual([]);
});

test("an array file is the recording only if no other has the name", () => {
  const among = (...names) => recordingMatcher(names, [".wav", ".csv", ".npy"])("a.txt").names;
  expect(among("a.csv", "a.npy", "a.wav")).toEqual(["a.wav"]);
  expect(among("a.npy", "b.wav")).toEqual(["a.npy"]);
});
