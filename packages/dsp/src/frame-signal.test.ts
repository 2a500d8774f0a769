import { expect, test } from "vitest";
import { frameSignal } from "./frame-signal.js";

const ramp = (length: number, from = 1) => Array.from({ length }, (_, n) => from + n);

test("gives the frames of MathWorks' example for framesig", () => {
  const { data, shape, finalCondition, finalIndex } = frameSignal(ramp(12), 5, {
    overlapLength: 3,
  });
  expect([shape, [...data]]).toEqual([[4, 5], [1, 3, 5, 7].flatMap((from) => ramp(5, from))]);
  expect([[...finalCondition.real], finalIndex]).toEqual([[9, 10, 11, 12], 0]);
});

test("pads, weighs both parts, and tells each frame's time", () => {
  const signal = {
    real: Float32Array.of(1, 2, 3),
    imag: Float32Array.of(4, 5, 6),
    sampleRate: 4,
    startTime: 10,
  };
  const frames = frameSignal(signal, 2, { window: [1, 10], incompleteFrameRule: "zeropad" });
  expect(frames).toMatchObject({
    data: Float32Array.of(1, 20, 3, 0),
    imag: Float32Array.of(4, 50, 6, 0),
    startTimes: Float64Array.of(10, 10.5),
  });
  expect(
    frameSignal(ramp(7), 5, { overlapLength: 3, incompleteFrameRule: "zeropad" }).shape,
  ).toEqual([2, 5]);
});

test("two calls in a row give the frames of one, wherever the signal is cut", () => {
  const samples = ramp(23);
  for (const spacing of [{}, { overlapLength: 3 }, { underlapLength: 5 }]) {
    for (let cut = 0; cut <= samples.length; cut++) {
      const first = frameSignal(samples.slice(0, cut), 4, spacing);
      const next = { initialCondition: first.finalCondition, initialIndex: first.finalIndex };
      const rest = { real: Float64Array.from(samples.slice(cut)), startSample: cut };
      const second = frameSignal(rest, 4, { ...spacing, ...next });
      const starts = [...first.startTimes, ...second.startTimes];
      expect(starts).toEqual([...frameSignal(samples, 4, spacing).startTimes]);
      expect([...first.data, ...second.data]).toEqual(
        starts.flatMap((start) => ramp(4, start + 1)),
      );
    }
  }
});

test("refuses frames that cannot be", () => {
  expect(() => frameSignal(ramp(9), 0)).toThrow("frameLength");
  expect(() => frameSignal(ramp(9), 3, { overlapLength: 3 })).toThrow("below");
  expect(() => frameSignal(ramp(9), 3, { overlapLength: 1, underlapLength: 1 })).toThrow(
    "not both",
  );
  expect(() => frameSignal(ramp(9), 3, { window: [1] })).toThrow("3 numbers");
});
