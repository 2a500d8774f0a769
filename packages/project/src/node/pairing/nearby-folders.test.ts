import { join, relative } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../testing/environment.js";
import { findRecording } from "../../node.js";

test.each([
  ["a sibling folder", ["labels/x.txt", "audio/X.WAV"], {}, ["audio/X.WAV"]],
  [
    "the folder above",
    ["site/selections/x.Table.1.selections.txt", "site/x.wav"],
    {},
    ["site/x.wav"],
  ],
  ["a folder below", ["x.txt", "wav/x.wav"], {}, ["wav/x.wav"]],
  [
    "a twin tree",
    ["Annotations/2021/a/x.txt", "Recordings/2021/a/x.wav", "Recordings/2021/b/x.wav"],
    {},
    ["Recordings/2021/a/x.wav"],
  ],
  [
    "a recording beside the labels first",
    ["labels/x.txt", "labels/x.wav", "audio/x.wav"],
    {},
    ["labels/x.wav"],
  ],
  [
    "not another site's, which has its own labels",
    ["siteA/x.txt", "siteB/x.wav", "siteB/x.txt"],
    {},
    [],
  ],
  ["no look-alike from elsewhere", ["labels/x.txt", "audio/x-2.wav"], {}, []],
  [
    "both, when two fit",
    ["labels/x.txt", "audio/x.wav", "raw/x.wav"],
    {},
    ["audio/x.wav", "raw/x.wav"],
  ],
  [
    "the signal folder first",
    ["x.txt", "x.wav", "far/deep/x.wav"],
    { signalDir: "far" },
    ["far/deep/x.wav"],
  ],
  [
    "the folders of a Windows path inside",
    ["t.txt", "far/a/x.wav", "far/b/x.wav"],
    { signalDir: "far", recording: "E:\\2021\\B\\x.wav" },
    ["far/b/x.wav"],
  ],
  [
    "the labels' own folders",
    ["tables/a/x.txt", "far/q/a/x.wav", "far/q/b/x.wav"],
    { signalDir: "far" },
    ["far/q/a/x.wav"],
  ],
])("finds %s", async (_, names, options, expected) => {
  const root = join(scratchFolder(), "one/two/three");
  await writeFiles(Object.fromEntries(names.map((name) => [join(root, name), ""])));
  const found = await findRecording(join(root, names[0]), {
    ...options,
    signalDir: options.signalDir && join(root, options.signalDir),
  });
  expect(found.candidates.map((path) => relative(root, path))).toEqual(expected);
  expect([found.path !== undefined, found.problems.length]).toEqual(
    expected.length === 1 ? [true, 0] : [false, 1],
  );
});
