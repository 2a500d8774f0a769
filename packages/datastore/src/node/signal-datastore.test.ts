import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { encodeWav } from "@tfm/io";
import { expect, test } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { signalDatastore, signalFile, writeAll } from "../node.js";

const failure = (code) => expect.objectContaining({ code });

/** A folder of stereo WAV files whose first sample is their position in `names`, over 32. */
function folderWith(...names) {
  const folder = scratchFolder();
  names.forEach((name, i) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      encodeWav(
        [
          [i / 32, 0],
          [0.5, -0.5],
        ],
        { sampleRate: 8000 },
      ),
    );
  });
  return folder;
}

const namesIn = (store) => store.transform((_, { name }) => name).readAll();

test("a folder is listed by code point, without hidden files, whatever its links", async () => {
  const folder = folderWith("b.wav", "Z.WAV", "é.wav", "a/c.wav", "._b.wav", ".git/d.wav", "e.png");
  symlinkSync(folder, join(folder, "a/loop"));
  symlinkSync("self", join(folder, "self"));
  expect(await namesIn(await signalDatastore(folder))).toEqual(["Z.WAV", "b.wav", "é.wav"]);
  const deep = await signalDatastore([folder, folder], { includeSubfolders: true });
  expect(await namesIn(deep)).toEqual(["Z.WAV", "a/c.wav", "b.wav", "é.wav"]);
  expect(await namesIn(await signalDatastore(folder, { fileExtensions: "png" }))).toEqual([
    "e.png",
  ]);
  await expect(signalDatastore(folder, { fileExtensions: ".mat" })).rejects.toEqual(
    failure("no-files"),
  );
  await expect(signalDatastore(join(folder, "no"))).rejects.toEqual(failure("file-not-found"));
});

test("a view's files are its items, and reopen from their JSON", async () => {
  const folder = folderWith("a.wav", "b.wav", "c.wav", "d.wav", "e.wav");
  const store = await signalDatastore(folder, { sampleRate: 100, outputDataType: "double" });
  const view = store.shuffle(3).subset([4, 0, 1, 2]).partition(2, 0);
  expect(view.signalFiles).toHaveLength(2);
  for (const [index, { path, options }] of view.signalFiles.entries()) {
    const { data, info } = await view.readAt(index);
    expect(data[0]).toEqual({ real: Float64Array.of(info.member / 32, 0), sampleRate: 100 });
    expect(info).toMatchObject({ file: path, problems: [{ code: "sample-rate-overridden" }] });
    const [source] = await signalFile(path, JSON.parse(JSON.stringify(options))).open();
    expect([await source.read(0, 2, 0), await source.read(0, 2, 1)]).toEqual(data);
  }
});

test("a damaged file fails alone, when it is read", async () => {
  const folder = folderWith("a.wav", "b.wav");
  writeFileSync(join(folder, "a.wav"), "");
  const store = await signalDatastore(folder);
  await expect(store.read()).rejects.toEqual(failure("empty-recording"));
  expect((await store.read()).info.name).toBe("b.wav");
});

test("a readFcn reads any kind of file, and its failure names the file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.json"), "[1, 2]");
  writeFileSync(join(folder, "b.json"), "[1,");
  const readFcn = (path) => JSON.parse(readFileSync(path, "utf8"));
  const store = await signalDatastore(folder, { readFcn, sampleRate: 5 });
  expect(await store.preview()).toEqual([{ real: Float64Array.of(1, 2), sampleRate: 5 }]);
  expect(store.signalFiles[0].isCustom).toBe(true);
  await expect(store.readAt(1)).rejects.toThrow(/b\.json: readFcn/);
});

testWith("python")("variables and the rate come from scipy's MAT files, beside WAV", async () => {
  const folder = folderWith("b.wav");
  runPython(
    `import scipy.io\nscipy.io.savemat(given, {"x": [0.1, 0.2, 0.3], "y": [4.0, 5.0], "r": 250.0, "other": 1.0})`,
    join(folder, "a.mat"),
  );
  const store = await signalDatastore(folder, {
    signalVariableNames: ["y", "x"],
    sampleRateVariableName: "r",
  });
  const [mat, wav] = await store.readAll();
  expect(mat).toEqual([
    { real: Float64Array.of(4, 5), sampleRate: 250 },
    { real: Float64Array.of(0.1, 0.2, 0.3), sampleRate: 250 },
  ]);
  expect(wav[1]).toEqual({ real: Float32Array.of(0.5, -0.5), sampleRate: 8000 });
});

testWith("python")("soundfile and numpy read what writeAll wrote", async () => {
  const folder = scratchFolder();
  const iq = (Floats) => ({ real: Floats.of(1, 2), imag: Floats.of(3, 4) });
  const [wav] = await signalDatastore(
    [
      [
        [0.1, 2],
        [3, -4],
      ],
    ],
    { sampleRate: 50 },
  ).writeAll(folder);
  const npy = await signalDatastore([
    iq(Float32Array),
    [iq(Float64Array), [5, 6]],
    [7, 8],
  ]).writeAll(folder, { outputFormat: "npy" });
  const program = `import numpy, soundfile
x, rate = soundfile.read(given[0])
print(json.dumps([x.tolist(), rate] + [[str(a.dtype), a.real.tolist(), a.imag.tolist()] for a in map(numpy.load, given[1:])]))`;
  expect(runPython(program, [wav, ...npy])).toEqual([
    [
      [0.1, 3],
      [2, -4],
    ],
    50,
    ["complex64", [1, 2], [3, 4]],
    [
      "complex128",
      [
        [1, 5],
        [2, 6],
      ],
      [
        [3, 0],
        [4, 0],
      ],
    ],
    ["float64", [7, 8], [0, 0]],
  ]);
});

test("writeAll keeps subfolders, stays inside its folder, and replaces only if told", async () => {
  const store = await signalDatastore(folderWith("a.wav", "s/b.wav"), { includeSubfolders: true });
  const out = scratchFolder();
  const right = store.subset([1]).transform(([, channel]) => channel);
  expect(await writeAll(right, out)).toEqual([join(out, "s/b.wav")]);
  await expect(store.writeAll(out)).rejects.toEqual(failure("file-exists"));
  await expect(store.subset([0, 0]).writeAll(out)).rejects.toEqual(failure("name-clash"));
  await expect(signalDatastore([[1]]).writeAll(out)).rejects.toEqual(failure("unwritable-signal"));
  expect(readdirSync(out)).toEqual(["s"]);
  await store.writeAll(out, { overwrite: true });
  expect(await (await signalDatastore(out, { includeSubfolders: true })).readAll()).toEqual(
    await store.readAll(),
  );
  const odd = signalDatastore([[1]], { sampleRate: 1, memberNames: ["../a:b"] });
  expect(await odd.writeAll(out, { filenameSuffix: "-1" })).toEqual([join(out, "_./a_b-1.wav")]);
});
