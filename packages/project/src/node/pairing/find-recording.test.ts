import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readLabels } from "@tfm/labels/node";
import { expect, test } from "vitest";
import { corpusPath, scratchFolder, testWith } from "../../../../../testing/environment.js";
import { findRecording } from "../../node.js";

/** Makes empty files, and gives a function from a name to its path. */
function folderWith(...names) {
  const folder = scratchFolder();
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), "");
  }
  return (name) => join(folder, name);
}

test("a link counts as a recording, and a folder does not", async () => {
  const at = folderWith("a.WAV/inside", "store/data");
  symlinkSync(at("store/data"), at("a.wav"));
  expect(await findRecording(at("a.txt"))).toEqual({
    path: at("a.wav"),
    candidates: [at("a.wav")],
    problems: [],
  });
});

test("the path inside the file is followed where it leads somewhere", async () => {
  const at = folderWith("audio/b.wav", "b.wav");
  const find = async (recording) => (await findRecording(at("t.txt"), { recording })).path;
  expect(await find("audio\\b.wav")).toBe(at("audio/b.wav"));
  expect(await find(at("audio/b.wav"))).toBe(at("audio/b.wav"));
  expect(await find("E:\\gone\\b.wav")).toBe(at("b.wav"));
});

test.each([
  [[], undefined, 0, "recording-not-found"],
  [["a.wav", "a.sigmf-data"], undefined, 2, "ambiguous-recording"],
  [["a-cut.wav"], "a-cut.wav", 1, "loose-recording-match"],
])("among %j there is a warning", async (names, name, candidates, code) => {
  const at = folderWith(...names);
  const found = await findRecording(at("a.txt"));
  expect(found).toMatchObject({ path: name && at(name), problems: [{ code, file: at("a.txt") }] });
  expect(found.candidates).toHaveLength(candidates);
});

testWith("corpus")("real label files find the recordings recorded for them", async () => {
  const { labels } = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  for (const [name, { format, signal }] of Object.entries(labels)) {
    const isKnown = ["raven", "audacity", "sigmf"].includes(format);
    const recording = isKnown ? (await readLabels(corpusPath(name))).recording : undefined;
    const { path } = await findRecording(corpusPath(name), { recording });
    expect(path, name).toBe(signal ? corpusPath(signal) : undefined);
  }
});
