import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../testing/environment.js";
import { compareText, count, encodeNpy, listPlugins, quote, TfmError } from "./index.js";
import { fileSource, writeFiles } from "./node.js";

test("text sorts by code point, as its UTF-8 bytes do", () => {
  const anyText = fc.string({
    unit: fc.constantFrom("a", "é", "\uffff", "😀", "😁", "𐀀"),
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      anyText,
      anyText,
      (a, b) => Math.sign(compareText(a, b)) === Buffer.compare(Buffer.from(a), Buffer.from(b)),
    ),
  );
});

test("messages stay short and on one line", () => {
  expect(quote(`a\n${"b".repeat(500)}`)).toMatch(/^"a\\nb{78}…"$/);
  expect(count(1234567, "box", "boxes")).toBe("1,234,567 boxes");
});

test("an error from another copy of the package is recognised", async () => {
  vi.resetModules();
  const copy = await import("./errors.js");
  expect(copy.TfmError).not.toBe(TfmError);
  expect(new copy.TfmError("a", "b") instanceof TfmError).toBe(true);
  expect(new Error("b") instanceof TfmError).toBe(false);
});

test("two plugins may not share a name, but one may be listed twice", () => {
  const plugin = { name: "a", description: "" };
  expect(listPlugins("format", [plugin], [plugin])).toEqual([plugin]);
  expect(() => listPlugins("format", [plugin], [{ ...plugin }])).toThrow(
    'Two formats are named "a"',
  );
});

testWith("python")("numpy reads what encodeNpy writes", async () => {
  const folder = scratchFolder();
  const types = [Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array];
  const files = Object.fromEntries(
    types.map((Type, i) => [
      join(folder, `${i}.npy`),
      encodeNpy(Type.of(9, 1, 2, 3, 4).subarray(1), i ? [2, 2] : [4]),
    ]),
  );
  await writeFiles(files);
  const read = runPython(
    "import numpy\nprint(json.dumps([[a.dtype.name, a.tolist()] for a in map(numpy.load, given)]))",
    Object.keys(files),
  );
  expect(read).toEqual(
    types.map((Type, i) => [
      Type.name.replace("Array", "").toLowerCase(),
      i
        ? [
            [1, 2],
            [3, 4],
          ]
        : [1, 2, 3, 4],
    ]),
  );
});

test("a failed write leaves the old files and no others", async () => {
  const folder = scratchFolder();
  const old = join(folder, "old.txt");
  writeFileSync(old, "old");
  mkdirSync(join(folder, "folder"));
  await expect(
    writeFiles({ [old]: "new", [join(old, "inside.txt")]: "new" }),
  ).rejects.toMatchObject({ code: "not-a-folder" });
  await expect(writeFiles({ [old]: "new", [join(folder, "folder")]: "new" })).rejects.toMatchObject(
    { code: "not-a-file" },
  );
  expect(readdirSync(folder).sort()).toEqual(["folder", "old.txt"]);
  expect(readFileSync(old, "utf8")).toBe("old");
});

test("a file source reads ranges, and explains what it cannot", async () => {
  const path = join(scratchFolder(), "a");
  await expect(fileSource(path)).rejects.toMatchObject({ code: "file-not-found", file: path });
  writeFileSync(path, Uint8Array.of(1, 2, 3));
  const source = await fileSource(path);
  expect(await source.read(1, 99)).toEqual(Uint8Array.of(2, 3));
  writeFileSync(path, "");
  await expect(source.read(0, 3)).rejects.toMatchObject({ code: "file-changed" });
});
