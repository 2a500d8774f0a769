import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { filenamesToLabels, foldersToLabels } from "./path-labels.js";
import { signalDatastore } from "./signal-datastore.js";

const root = await mkdtemp(join(tmpdir(), "tfm-path-labels-"));
const files = ["frog/site1_G42_a.wav", "owl/site22_G7_b.flac"].map((name) => join(root, name));
for (const file of [...files, join(root, "owl/notes.md")]) {
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, "");
}
afterAll(() => rm(root, { recursive: true }));

test("labels recordings by their folder, in the order of a datastore", async () => {
  expect(await foldersToLabels(root)).toEqual({ labels: ["frog", "owl"], files });
  expect((await foldersToLabels(root, { fileExtensions: ".flac" })).labels).toEqual(["owl"]);
  const store = await signalDatastore(root, { includeSubfolders: true });
  expect((await foldersToLabels(store.subset([1, 0]))).labels).toEqual(["owl", "frog"]);
});

test.each([
  [{}, ["site1_G42_a", "site22_G7_b"]],
  [{ extract: /G\d+/g }, ["G42", "G7"]],
  [{ extract: /site(\d+)/ }, ["1", "22"]],
  [{ extractBefore: "_" }, ["site1", "site22"]],
  [{ extractAfter: /G\d+_/ }, ["a", "b"]],
  [{ extractBetween: ["_", "_"] }, ["G42", "G7"]],
  [{ extractBetween: [4, 5] }, ["1", "2"]],
] as const)("labels recordings by their names with %o", async (options, labels) => {
  expect((await filenamesToLabels(root, options)).labels).toEqual(labels);
});

test("names the file that has no such part", async () => {
  await expect(filenamesToLabels(root, { extractBefore: "_a" })).rejects.toMatchObject({
    code: "no-label-in-name",
    file: files[1],
  });
});
