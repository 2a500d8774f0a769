import { expect, test } from "vitest";
import { signalMask } from "../signal-mask/signal-mask.js";
import { frameLabels } from "./frame-labels.js";

test("gives the frames of MathWorks' examples for framelbl", () => {
  const { labels, finalCondition } = frameLabels([..."hhsshhhsss"], 4);
  expect([labels, finalCondition]).toEqual([[[..."hhss"], [..."hhhs"]], [..."ss"]]);
  const options = {
    underlapLength: 2,
    initialIndex: 2,
    incompleteFrameRule: "padwithmissing",
  } as const;
  expect(frameLabels([..."Y".repeat(15)], 4, options).labels).toEqual([
    [..."YYYY"],
    [..."YYYY"],
    ["Y", null, null, null],
  ]);
});

test.each([
  ["mode", [1, 3, null]],
  ["max", [8, 4, null]],
  ["mean", [3, 3.5, null]],
  ["median", [1.5, 3.5, null]],
] as const)("takes the %s of the samples that have a label", (consolidationMethod, expected) => {
  const labels = [1, 8, 1, 2, 4, null, NaN, 3, null, null, null, null];
  expect(frameLabels(labels, 4, { consolidationMethod }).labels).toEqual(expected);
});

test("frames regions, where a priority lets a nested one win", () => {
  const regions = [
    { time: [0, 0.8], value: "speech" },
    { time: [0.5, 0.6], value: "voiced" },
  ] as const;
  const options = { sampleRate: 10, signalLength: 12, priorityList: ["voiced", "speech"] };
  expect(frameLabels(regions, 4, { ...options, consolidationMethod: "priority" }).labels).toEqual([
    "speech",
    "voiced",
    null,
  ]);
  expect(frameLabels(regions, 4, { ...options, consolidationMethod: "mode" }).labels).toEqual([
    "speech",
    "speech",
    null,
  ]);
  const painted = signalMask(regions, { maskPriority: "smallest" }).catmask({
    length: 2,
    sampleRate: 10,
    startTime: 0.5,
  });
  expect(frameLabels(painted, 2).labels).toEqual([["voiced", "speech"]]);
  expect(() => frameLabels(regions, 4, { ...options, consolidationMethod: "mean" })).toThrow(
    "for numbers",
  );
});
