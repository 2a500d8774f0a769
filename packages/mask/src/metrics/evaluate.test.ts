import fc from "fast-check";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { evaluateRegions } from "./evaluate.js";

const box = (from, to, low, high, value = "a", score?) => ({
  time: [from, to],
  frequency: [low, high],
  value,
  score,
});

test("a hit, a false alarm and a loose hit, by hand", () => {
  const truth = [box(0, 10, 0, 10), box(20, 30, 0, 10), box(0, 1, 0, 1, "__proto__")];
  const predicted = [
    box(0, 10, 0, 10, "a", 0.9),
    box(40, 50, 0, 10, "a", 0.8),
    box(20, 26.2, 0, 10, "a", 0.7),
    box(0, 1, 0, 1, "z"),
  ];
  const { classes, overall } = evaluateRegions([{ truth, predicted }]);
  const [both, one] = [(51 + (50 * 2) / 3) / 101, 51 / 101];
  expect(classes).toMatchObject([
    { value: "__proto__", precision: null, recall: 0, f1: 0, ap: 0, pixelIoU: 0 },
    {
      value: "a",
      precision: 2 / 3,
      recall: 1,
      f1: 0.8,
      ap: expect.closeTo(both, 12),
      pixelIoU: expect.closeTo(162 / 300, 12),
    },
    { value: "z", precision: 0, recall: null, ap: null, mAP: null },
  ]);
  expect(overall).toMatchObject({
    precision: 0.5,
    recall: 2 / 3,
    mAP: expect.closeTo((3 * both + 7 * one) / 20, 12),
  });
});

test("whole-band regions are compared by time", () => {
  const comparison = { truth: [{ time: [0, 4], value: "a" }], predicted: [box(1, 4, 500, 600)] };
  expect(evaluateRegions([comparison]).overall).toMatchObject({ matched: 1, pixelIoU: 0.75 });
  expect(evaluateRegions([comparison], { iou: 0.76 }).overall.matched).toBe(0);
});

test("a long recording has no cap on detections", () => {
  const truth = Array.from({ length: 20000 }, (_, i) => box(i, i + 0.5, i % 97, 100 + (i % 89)));
  expect(evaluateRegions([{ truth, predicted: truth }], { iou: 1 }).overall).toMatchObject({
    f1: 1,
    mAP: 1,
    pixelIoU: 1,
  });
});

test("a reversed region and a threshold of 0 are refused", () => {
  expect(() => evaluateRegions([{ truth: [box(2, 1, 0, 1)], predicted: [] }])).toThrow(/rising/);
  expect(() => evaluateRegions([], { iou: 0 })).toThrow(/above 0/);
});

testWith("python")("AP, mAP and pixel IoU equal a direct computation in NumPy", () => {
  const [start, size] = [fc.nat(5), fc.integer({ min: 4, max: 9 })];
  const region = fc
    .tuple(start, size, start, size, fc.constantFrom("a", "b"), fc.nat(9))
    .map(([t, width, f, height, value, score]) => box(t, t + width, f, f + height, value, score));
  const regions = fc.array(region, { minLength: 1, maxLength: 12 });
  const cases = fc.sample(
    fc.array(fc.record({ truth: regions, predicted: regions }), { minLength: 1, maxLength: 3 }),
    { seed: 1, numRuns: 60 },
  );
  const expected = runPython(
    `import numpy as np
def paint(regions):
    mask = np.zeros((16, 16), bool)
    for r in regions: mask[slice(*r["time"]), slice(*r["frequency"])] = True
    return mask
def ap(scenes, threshold):
    rows = []
    for truth, predicted in scenes:
        free = [paint([t]) for t in truth]
        for p in sorted(predicted, key=lambda p: -p["score"]):
            iou, i = max([((paint([p]) & t).sum() / (paint([p]) | t).sum(), i) for i, t in enumerate(free)], default=(0, 0))
            if iou >= threshold: del free[i]
            rows.append((p["score"], iou >= threshold))
    hits = np.cumsum([hit for _, hit in sorted(rows, key=lambda row: -row[0])])
    recall, precision = hits / sum(len(t) for t, _ in scenes), hits / np.arange(1, len(hits) + 1)
    return np.mean([precision[recall >= r].max(initial=0) for r in np.linspace(0, 1, 101)])
def score(case, value):
    scenes = [[[r for r in scene[side] if r["value"] == value] for side in ("truth", "predicted")] for scene in case]
    aps = [ap(scenes, t) for t in np.linspace(.5, .95, 10)]
    area = lambda combine: sum(combine(paint(t), paint(p)).sum() for t, p in scenes)
    return [aps[0], np.mean(aps), area(np.logical_and) / area(np.logical_or)]
print(json.dumps([[score(case, v) for v in sorted({r["value"] for s in case for r in s["truth"]})] for case in given]))`,
    cases,
  );
  const actual = cases.map((each) =>
    evaluateRegions(each)
      .classes.filter(({ truth }) => truth > 0)
      .map(({ ap, mAP, pixelIoU }) => [ap, mAP, pixelIoU]),
  );
  expect(actual.flat(2)).toEqual(expected.flat(2).map((value) => expect.closeTo(value, 10)));
});
