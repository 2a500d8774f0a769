import fc from "fast-check";
import { expect, test } from "vitest";
import { ENCODINGS } from "../sample-encoding.js";
import { scaleOnKernel } from "./scale.js";

/** By Node's own readers. */
function numberAt(bytes, at, name) {
  if (name === "float32") return bytes.readFloatLE(at);
  const width = ENCODINGS[name].bytes;
  const half = 2 ** (8 * width - 1);
  return (name[0] === "u" ? bytes.readUIntLE(at, width) - half : bytes.readIntLE(at, width)) / half;
}

const NAMES = ["int8", "int16", "int24", "int32", "uint8", "uint16", "uint32", "float32"];

test.each(NAMES)("the kernel reads %s at any step and length", (name) => {
  const pattern = fc.uint8Array({ minLength: 97, maxLength: 97 });
  const lengths = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 20_000 }));
  const channels = fc.integer({ min: name === "float32" ? 2 : 1, max: 7 });
  fc.assert(
    fc.property(pattern, lengths, channels, (some, length, count) => {
      const step = count * ENCODINGS[name].bytes;
      const bytes = Buffer.alloc((length - 1) * step + ENCODINGS[name].bytes, some);
      const target = new Float32Array(length);
      expect(scaleOnKernel(target, bytes, step, ENCODINGS[name])).toBe(true);
      const isRight = (value, i) => Object.is(value, Math.fround(numberAt(bytes, i * step, name)));
      expect(target.every(isRight)).toBe(true);
    }),
    { numRuns: 25 },
  );
});

test("it leaves companded samples and doubles to others", () => {
  const bytes = new Uint8Array(8);
  expect(scaleOnKernel(new Float32Array(2), bytes, 1, ENCODINGS.muLaw)).toBe(false);
  expect(scaleOnKernel(new Float64Array(2), bytes, 4, ENCODINGS.int32)).toBe(false);
});
