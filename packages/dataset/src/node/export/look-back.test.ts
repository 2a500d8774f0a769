import fc from "fast-check";
import { expect, test } from "vitest";
import { readerWithLookBack } from "./look-back.js";

/** A recording whose samples are their own numbers, and that counts how many it gave. */
function counting(complex) {
  const recording = {
    complex,
    given: 0,
    async read(start, end) {
      recording.given += end - start;
      const real = Float32Array.from({ length: end - start }, (_, i) => start + i);
      return { real, ...(complex && { imag: real.map((value) => -value) }) };
    },
  };
  return recording;
}

test("any ranges, in turn or at once, are those of the recording", async () => {
  const ranges = fc.array(fc.array(fc.tuple(fc.nat(60), fc.nat(30)), { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(ranges, fc.boolean(), async (turns, complex) => {
      const read = readerWithLookBack(counting(complex), 0);
      for (const turn of turns) {
        const all = (reader) => Promise.all(turn.map(([at, size]) => reader(at, at + size)));
        expect(await all(read)).toEqual(await all(counting(complex).read));
      }
    }),
  );
});

test("tiles that overlap read each sample once, also if a tile takes several reads", async () => {
  const recording = counting(false);
  const read = readerWithLookBack(recording, 0);
  for (let start = 0; start <= 900; start += 25) {
    await read(start, start + 60);
    await read(start + 55, start + 100);
  }
  expect(recording.given).toBe(1000);
});
