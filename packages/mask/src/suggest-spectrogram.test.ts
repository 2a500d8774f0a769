import { expect, test } from "vitest";
import { suggestSpectrogram, timeFrequencyMask } from "./index.js";

const boxes = (seconds, hertz, amount = 5) =>
  Array.from({ length: amount }, (_, i) => ({
    time: [10 + 1.01 * i, 10 + 1.01 * i + seconds],
    frequency: hertz && [hertz, 2 * hertz],
    value: "a",
  }));

test.each([
  ["bat calls", 250000, 0.004, 20000],
  ["bird song", 44100, 0.3, 4000],
  ["whale moans", 48000, 2, 30],
  ["phones without frequencies", 16000, 0.02, undefined],
])("%s get several cells each way", (_, sampleRate, seconds, hertz) => {
  const [regions, signal] = [boxes(seconds, hertz), { length: 20 * sampleRate, sampleRate }];
  const { mask } = timeFrequencyMask(regions, suggestSpectrogram(regions, signal), {
    maskFormat: "xywh",
  }).drawMask(signal);
  expect(mask.boxes.map(({ box }) => Math.min(box[2], box[3]) >= 6)).toEqual(
    regions.map(() => true),
  );
});

test("one narrow region among wide ones moves the window so that it survives", () => {
  const signal = { length: 20 * 48000, sampleRate: 48000 };
  expect(suggestSpectrogram(boxes(0.2, 6000), signal).windowLength).toBe(512);
  expect(suggestSpectrogram([...boxes(0.2, 6000), ...boxes(1, 60, 1)], signal).windowLength).toBe(
    2048,
  );
});

test("no regions, or only points, get a usual window", () => {
  const signal = { length: 1e6, sampleRate: 48000 };
  expect([[], boxes(0)].map((regions) => suggestSpectrogram(regions, signal).windowLength)).toEqual(
    [1024, 1024],
  );
});
