import { encodeNpy } from "@tfm/core";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { bytesReadOf, checkDamage, open, samplesOf } from "../fixtures/arrays.js";

const npyOf = (data, shape) => Buffer.concat(encodeNpy(data, shape));
const SMALL = npyOf(Float32Array.of(1, 2, 3, 4, 5, 6), [3, 2]);
const edited = (from, to) => Buffer.from(SMALL.toString("latin1").replace(from, to), "latin1");

testWith("python")(
  "every dtype, byte order, layout and version equals NumPy's values",
  async () => {
    const cases = runPython(`import io, itertools, numpy as np
rng, cases = np.random.default_rng(1), []
types = "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split()
shapes = [(5,), (5, 2), (2, 5), (3, 3), (1, 5, 2)]
for code, end, order, shape in itertools.product(types, "<>", "CF", shapes):
    if code[0] in "iu":
        x = rng.integers(np.iinfo(code).min, np.iinfo(code).max, shape, code)
    else:
        x = rng.normal(size=shape) + (1j * rng.normal(size=shape) if code[0] == "c" else 0)
    x = np.array(x > 0 if code == "b1" else x, end + code, order=order)
    file = io.BytesIO()
    np.lib.format.write_array(file, x, (len(cases) % 3 + 1, 0))
    x = x.squeeze()
    channels = [x] if x.ndim == 1 else x if shape == (2, 5) else x.T
    parts = lambda c: [c.real, c.imag] if code[0] == "c" else [c]
    cases.append([f"{end}{code} {order} {shape}", file.getvalue().hex(),
                  [[p[1:].astype(float).tolist() for p in parts(c)] for c in channels]])
print(json.dumps(cases))`);
    expect(cases).toHaveLength(280);
    for (const [title, hex, expected] of cases) {
      expect(await samplesOf(await open("a", Buffer.from(hex, "hex")), 1), title).toEqual(expected);
    }
  },
);

testWith("python")("all 65,536 half floats equal NumPy's", async () => {
  const [half, single] = runPython(`import io, numpy as np
def saved(x):
    file = io.BytesIO(); np.save(file, x); return file.getvalue().hex()
x = np.arange(65536, dtype="u2").view("f2")
print(json.dumps([saved(x), saved(x.astype("f4"))]))`).map((hex) => Buffer.from(hex, "hex"));
  expect(await samplesOf(await open("a", half))).toEqual(await samplesOf(await open("a", single)));
});

test("the orientation is announced, and a cut file is read as far as it goes", async () => {
  const recording = await open("a.npy", SMALL.subarray(0, -2));
  expect(recording.problems).toMatchObject([
    { code: "array-orientation", message: expect.stringContaining("2 channels of 3 samples") },
    { code: "truncated-recording" },
  ]);
  expect(await samplesOf(recording)).toEqual([[[1, 3]], [[2, 4]]]);
});

test.each([
  ["'<f4'", "'|O' ", /pickled/],
  ["'<f4'", "[('a'", /named fields/],
  ["<f4", "<U4", /dtype "<U4"/],
  ["(3, 2), } ", "(3,2,2), }", /3 dimensions/],
  ["(3, 2)", "(    )", /0 dimensions/],
  ["(3, 2)", "(0, 2)", /no samples/],
  ["(3, 2), }        ", "(99999, 99999), }", /99,999 channels/],
  ["(3, 2)", "(2, 9)", /ends before its last channel/],
  ["NUMPY\x01", "NUMPY\x04", /version is 4/],
  ["NUMPY\x01", "NUMPY\x02", /header claims/],
])("%j changed to %j is refused", async (from, to, message) => {
  await expect(open("a.npy", edited(from, to))).rejects.toThrow(message);
});

test("only the range that is asked for is read", async () => {
  expect(await bytesReadOf("a", npyOf(new Float64Array(1e6), [2, 5e5]))).toBeLessThan(5000);
});

test("damage gives only TfmErrors", () => checkDamage("a.npy", SMALL, 3000));
