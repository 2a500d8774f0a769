import { expect, test } from "vitest";
import { runExample } from "../testing/examples.js";

test("signal mask", () => {
  const { lines, files } = runExample("signal-mask");
  expect(lines).toEqual([
    "whistle: 0.3 to 0.9 s, 4800 samples",
    "buzz: 1.4 to 2.1 s, 5600 samples",
    "whistle: 2.8 to 3.5 s, 5600 samples",
    "region 3: shorter than minLength",
  ]);
  expect(files).toEqual(["signal-mask.png"]);
});

test("the published cases of signal masks", () => {
  expect(runExample("signal-mask-cases").lines).toEqual([
    "binmask A: 111100000000001111",
    "binmask B: 000011111000000000",
    "binmask C: 000000000000111110",
    "roimask: [0, 3) A, [5, 7) B, [9, 13) B, [13, 16) A",
    "catmask: -AAAA-BB",
  ]);
});
