import { expect, test } from "vitest";
import { countLabels } from "./count-labels.js";
import { splitLabels } from "./split-labels.js";

// As many as MathWorks' example counts in Shakespeare's sonnets.
const vowels = Object.entries({ u: 2321, a: 4940, e: 9028, i: 4895, o: 5710 }).flatMap(
  ([vowel, amount]) => [...vowel.repeat(amount)],
);
const countsIn = (set: readonly number[]) =>
  countLabels(set.map((index) => vowels[index]!)).map(({ count }) => count);

test("counts and splits the vowels as MathWorks' example does", () => {
  expect(countLabels(vowels).map(({ value, percent }) => [value, percent.toFixed(3)])).toEqual([
    ["a", "18.368"],
    ["e", "33.569"],
    ["i", "18.201"],
    ["o", "21.232"],
    ["u", "8.630"],
  ]);
  expect(splitLabels(vowels, [500, 300]).map(countsIn)).toEqual([
    [500, 500, 500, 500, 500],
    [300, 300, 300, 300, 300],
    [4140, 8228, 4095, 4910, 1521],
  ]);
});

test("shares give every label one set, and each value its share to within one label", () => {
  const shares = [0.7, 0.2, 0.1];
  const totals = countLabels(vowels);
  const sets = splitLabels(vowels, shares, { seed: 1 });
  expect(
    sets
      .flat()
      .sort((a, b) => a - b)
      .join(),
  ).toBe([...vowels.keys()].join());
  expect(sets[3]).toEqual([]);
  shares.forEach((share, set) =>
    countsIn(sets[set]!).forEach((count, i) =>
      expect(Math.abs(count - share * totals[i]!.count)).toBeLessThanOrEqual(1),
    ),
  );
  expect(splitLabels(vowels, shares, { seed: 1 }).join(";")).toBe(sets.join(";"));
  expect(splitLabels(vowels, shares, { seed: 2 }).join(";")).not.toBe(sets.join(";"));
});

test("keeps the order without a seed, and leaves out only what it is told to", () => {
  const labels = ["a", "b", null, "a", "b", null];
  expect(splitLabels(labels, 0.5)).toEqual([
    [0, 1, 2],
    [3, 4, 5],
  ]);
  expect(splitLabels(labels, 1, { exclude: [null] })).toEqual([
    [0, 1],
    [3, 4],
  ]);
  expect(splitLabels(labels, 1, { include: ["b"] })).toEqual([[1], [4]]);
  expect(() => splitLabels(labels, 1, { include: ["c"] })).toThrow("no label is");
  expect(() => splitLabels(labels, [80, 20])).toThrow("has 2 labels");
  expect(() => splitLabels(labels, [0.8, 0.3])).toThrow("add up to 1");
});
