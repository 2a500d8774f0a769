import { expect, test } from "vitest";
import { runExample } from "../testing/examples.js";

const published = [
  [50, 64.5333],
  [100, 10.0203],
  [25.6, 53.1206],
  [100, 14.6831],
  [15.6429, 164.0842],
  [250.2444, 10.257],
];

test("resolutions", () => {
  const { lines } = runExample("resolutions");
  published.forEach(([milliseconds, hertz], i) => {
    const [time, frequency] = lines[i].split(", ").map(parseFloat);
    expect(time).toBe(milliseconds);
    expect(Math.abs(frequency / hertz - 1)).toBeLessThan(2.5e-4);
  });
  expect(lines.slice(published.length)).toEqual(["size: 1024 × 9262"]);
});
