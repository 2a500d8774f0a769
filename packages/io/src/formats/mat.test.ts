import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { bytesReadOf, checkDamage, open, samplesOf } from "../fixtures/arrays.js";

const withPython = testWith("python");
const SAVE = `import io, itertools, numpy as np, scipy.io, scipy.sparse
def saved(variables, **options):
    file = io.BytesIO(); scipy.io.savemat(file, variables, **options); return file.getvalue().hex()
`;
const savemat = (...calls) =>
  runPython(`${SAVE}print(json.dumps([${calls.map((call) => `saved(${call})`).join()}]))`).map(
    (hex) => Buffer.from(hex, "hex"),
  );

withPython("every class and shape that scipy writes comes back exactly", async () => {
  const cases = runPython(`${SAVE}
rng, cases = np.random.default_rng(1), []
types = "i1 i2 i4 i8 u1 u2 u4 u8 f4 f8 c8 c16".split()
for code, packed, shape in itertools.product(types, [False, True], [(1, 2), (7, 1), (900, 3)]):
    if code[0] in "iu":
        x = rng.integers(np.iinfo(code).min, np.iinfo(code).max, shape, code)
    else:
        x = (rng.normal(size=shape) + (1j * rng.normal(size=shape) if code[0] == "c" else 0)).astype(code)
    parts = lambda c: [c.real, c.imag] if code[0] == "c" else [c]
    variables = {"s": {"a": [1, 2]}, "note": "hello", "x": x, "Fs": 250}
    cases.append([f"{code} {packed} {shape}", saved(variables, do_compression=packed),
                  [[p[1:].astype(float).tolist() for p in parts(c)] for c in (x if shape[0] == 1 else x.T)]])
print(json.dumps(cases))`);
  expect(cases).toHaveLength(72);
  for (const [title, hex, expected] of cases) {
    const recording = await open("a", Buffer.from(hex, "hex"));
    expect(recording).toMatchObject({ sampleRate: 250, problems: [{ severity: "note" }] });
    expect(await samplesOf(recording, 1), title).toEqual(expected);
  }
});

withPython("the files from MATLAB that come with scipy read as in scipy", async () => {
  const cases = runPython(`import pathlib, numpy as np, scipy.io
cases = []
for path in pathlib.Path(scipy.io.matlab.__file__).parent.glob("tests/data/test*_[4-8]*.mat"):
    if "hdf5" in path.name: continue
    classes = {name: kind for name, _, kind in scipy.io.whosmat(path)}
    for name, x in scipy.io.loadmat(path).items():
        if name.startswith("__"): continue
        parts = lambda c: [c.real, c.imag] if np.iscomplexobj(c) else [c]
        usable = classes[name] == "double" and x.ndim == 2
        cases.append([str(path), name, usable and
            [[p.astype(float).tolist() for p in parts(c)] for c in (x if len(x) == 1 else x.T)]])
print(json.dumps(cases))`);
  expect(cases.length).toBeGreaterThan(50);
  for (const [path, variable, expected] of cases) {
    const opening = open(path, readFileSync(path), { formatOptions: { variable } });
    if (expected) expect(await samplesOf(await opening), path).toEqual(expected);
    else await expect(opening, path).rejects.toMatchObject({ code: "unusable-variable" });
  }
});

withPython("a doubt about the variable or rate lists the candidates and the option", async () => {
  const [file, bare] = savemat(
    `{"a": [1., 2], "b": [[1, 2], [3, 4]], "Fs": 8, "sample_rate": 9, "gain": -1, "c": np.array([1, "a"], object), "m": scipy.sparse.eye(2)}`,
    `{"a": [1., 2], "k": 5}`,
  );
  const opening = (formatOptions, more) => open("a.mat", file, { formatOptions, ...more });
  for (const [options, message] of [
    [{}, /"a" \(1×2\), "b" \(2×2\).*--variable/],
    [{ variable: "z" }, /no variable "z".*"a", "b"\./],
    [{ variable: "c" }, /"c" is a cell array/],
    [{ variable: "m" }, /"m" is sparse/],
    [{ variable: "a", sampleRateVariable: "b" }, /"b" is 2×2.*"Fs".*--sample-rate-variable/],
    [{ variable: "a", sampleRateVariable: "gain" }, /"gain" is -1/],
  ]) {
    await expect(opening(options)).rejects.toThrow(message);
  }
  const doubtful = await opening({ variable: "a" });
  expect(doubtful.sampleRate).toBeUndefined();
  expect(doubtful.problems[0].message).toMatch(/"Fs", "sample_rate".*--sample-rate-variable/);
  expect((await opening({ variable: "a" }, { sampleRate: 5 })).problems).toEqual([]);
  const named = await opening({ variable: "a", sampleRateVariable: "sample_rate" });
  expect(named).toMatchObject({ sampleRate: 9, problems: [] });
  expect((await open("a.mat", bare)).problems[0].message).toMatch(/scalars are "k"/);
});

withPython("version 4 is read in every storage type", async () => {
  const types = ["f8", "f4", "i4", "i2", "u2", "u1"];
  const calls = types.map(
    (type) => `{"x": np.array([[1, 2], [3, 200]], "${type}"), "fs": 8}, format="4"`,
  );
  for (const file of savemat(...calls)) {
    const recording = await open("a.mat", file);
    expect(recording.sampleRate).toBe(8);
    expect(await samplesOf(recording)).toEqual([[[1, 3]], [[2, 200]]]);
    await checkDamage("a.mat", file, 300);
  }
});

test("Octave's own format is refused by name", async () => {
  await expect(open("a.mat", Buffer.from("# Created by Octave"))).rejects.toThrow(/Octave.*-v7/);
});

withPython("an uncompressed file is read by range", async () => {
  const [file] = savemat(`{"x": np.zeros((100000, 2), complex), "Fs": 1}`);
  expect(await bytesReadOf("a", file)).toBeLessThan(10_000);
});

withPython("a compressed variable must be of its claimed size, and intact", async () => {
  const [plain] = savemat(`{"x": np.sin(np.arange(50000.))}`);
  const pack = (content) => {
    const packed = deflateSync(content);
    const tag = Buffer.from(Uint32Array.of(15, packed.length).buffer);
    return Buffer.concat([plain.subarray(0, 128), tag, packed]);
  };
  const read = async (file) => samplesOf(await open("a.mat", file));
  const content = plain.subarray(128);
  expect(await read(pack(content))).toEqual(await read(plain));
  await expect(read(pack(Buffer.from(content).fill(0x7f, 4, 8)))).rejects.toThrow(/claims/);
  await expect(read(pack(Buffer.concat([content, content])))).rejects.toThrow(/longer than/);
  await expect(read(pack(content.subarray(0, -8)))).rejects.toThrow(/do not match/);
  const wrongChecksum = pack(content);
  wrongChecksum[wrongChecksum.length - 1] ^= 1;
  await expect(read(wrongChecksum)).rejects.toThrow(/damaged/);
});

withPython("damage gives only TfmErrors", async () => {
  const variables = `{"x": [1j, 2, 3], "s": {"a": 1}, "Fs": np.uint8(8)}`;
  const [plain, packed] = savemat(variables, `${variables}, do_compression=True`);
  await checkDamage("a.mat", plain, 3000, 120);
  await checkDamage("a.mat", packed, 500, 120);
});

/** A file laid out as MATLAB's -v7.3. Each dataset is [its MATLAB class, how to create it]. */
async function version73(datasets) {
  const h5wasm = await import("h5wasm");
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("/written.h5", "w");
  for (const [name, [matlabClass, dataset]] of Object.entries(datasets)) {
    const entity = dataset ? file.create_dataset({ name, ...dataset }) : file.create_group(name);
    entity.create_attribute("MATLAB_class", matlabClass, null, `S${matlabClass.length}`);
  }
  file.close();
  const header = Buffer.alloc(512);
  header.write(`${"MATLAB 7.3 MAT-file".padEnd(124)}\0\x02IM`);
  return Buffer.concat([header, FS.readFile("/written.h5")]);
}

const ramp = [1, 2, 3, 4, 5, 6.1];
const complex = new Map([
  ["real", Float32Array.of(1, 2, 3)],
  ["imag", Float32Array.of(4, 5, 6)],
]);
const MATRIX = { data: Float64Array.from(ramp), shape: [2, 3], chunks: [1, 2], compression: 3 };
const RATE = ["double", { data: Float64Array.of(8000), shape: [1, 1] }];

test("version 7.3 has the same rules", async () => {
  const file = await version73({
    matrix: ["double", MATRIX],
    row: ["int16", { data: Int16Array.of(-300, 2, 3), shape: [3, 1] }],
    iq: [
      "single",
      {
        data: complex,
        shape: [1, 3],
        dtype: [
          ["real", "<f"],
          ["imag", "<f"],
        ],
      },
    ],
    text: ["char", { data: Uint16Array.of(65, 66), shape: [2, 1] }],
    s: ["struct"],
    fs: RATE,
  });
  const opening = (variable) => open("a", file, { formatOptions: { variable } });
  expect(await opening("row")).toMatchObject({ format: "mat", sampleRate: 8000 });
  expect(await samplesOf(await opening("matrix"), 1)).toEqual([[[2, 3]], [[5, 6.1]]]);
  expect(await samplesOf(await opening("row"))).toEqual([[[-300, 2, 3]]]);
  expect(await samplesOf(await opening("iq"), 1)).toEqual([
    [
      [2, 3],
      [5, 6],
    ],
  ]);
  await expect(opening()).rejects.toThrow(
    /"iq" \(3×1 complex\), "matrix" \(3×2\), "row" \(1×3\)\./,
  );
  await expect(opening("text")).rejects.toThrow(/"text" is text/);
  await expect(opening("s")).rejects.toThrow(/"s" is a struct/);
});

test("damage to version 7.3 gives only TfmErrors, and spoils no later file", async () => {
  const file = await version73({ x: ["double", MATRIX], fs: RATE });
  await checkDamage("a.mat", file, 500, 512);
  expect((await samplesOf(await open("a.mat", file))).flat(2)).toEqual(ramp);
});
