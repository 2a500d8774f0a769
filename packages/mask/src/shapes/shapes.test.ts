import { planSpectrogram } from "@tfm/dsp";
import { boundsOf, signedArea } from "@tfm/labels/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { timeFrequencyMask } from "../index.js";
import { traceBoxes } from "./trace.js";

const SIGNAL = { length: 2000, sampleRate: 1000, complex: false };
const real = (min, max) =>
  fc.integer({ min: 0, max: 9973 }).map((n) => min + ((max - min) * n) / 9973);

const grids = fc
  .record({
    options: fc.constantFrom(
      { type: "stft", windowLength: 64, overlap: 0 },
      { type: "mel", windowLength: 128, bands: 16 },
    ),
    size: fc.option(fc.tuple(fc.integer({ min: 3, max: 30 }), fc.integer({ min: 3, max: 30 })), {
      nil: undefined,
    }),
    freqLocation: fc.constantFrom("yaxis", "xaxis"),
    firstRow: fc.constantFrom("lowest", "highest"),
  })
  .map(({ options, ...view }) => planSpectrogram(options, SIGNAL).getGrid(view));

/** Star-shaped, and so simple, but seldom convex. */
const polygons = fc
  .tuple(real(0.3, 1.6), real(100, 400), fc.array(real(0.15, 1), { minLength: 4, maxLength: 10 }))
  .map(([time, hertz, radii]) =>
    radii.map((radius, i) => {
      const angle = 0.3 + (2 * Math.PI * i) / radii.length;
      return [time + 0.9 * radius * Math.cos(angle), hertz + 250 * radius * Math.sin(angle)];
    }),
  );

/** Sutherland and Hodgman's clipping, to one side of a line. */
function clipped(ring, axis, limit, sign) {
  return ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const [isIn, isNextIn] = [a, b].map((point) => sign * (point[axis] - limit) >= 0);
    const share = (limit - a[axis]) / (b[axis] - a[axis]);
    const crossing = a.map((value, k) => value + share * (b[k] - value));
    return [...(isIn ? [a] : []), ...(isIn === isNextIn ? [] : [crossing])];
  });
}

function shareOfCell(polygon, time, band) {
  const ring = [time, band].reduce(
    (part, [from, to], axis) => clipped(clipped(part, axis, from, 1), axis, to, -1),
    polygon,
  );
  return ring.length < 3
    ? 0
    : Math.abs(signedArea(ring)) / ((time[1] - time[0]) * (band[1] - band[0]));
}

/** Each pixel's span and band, in the order of a mask's data. */
function cellsOf({ shape: [rows, columns], timeEdges, frequencyEdges, orientation }) {
  return Array.from({ length: rows * columns }, (_, at) => {
    const stored = Math.floor(at / columns);
    const row = orientation.firstRow === "lowest" ? stored : rows - 1 - stored;
    const [t, f] = orientation.freqLocation === "yaxis" ? [at % columns, row] : [row, at % columns];
    return [timeEdges.slice(t, t + 2), frequencyEdges.slice(f, f + 2)];
  });
}

const draw = (region, grid, includePartialBins) =>
  timeFrequencyMask([{ value: "a", ...region }], undefined, { includePartialBins }).drawMask(grid)
    .mask.data;
const drawShape = (shape, ...rest) => draw({ ...boundsOf(shape), shape }, ...rest);

test("a polygon has the cells that clipping finds whole, or with any area", () => {
  fc.assert(
    fc.property(grids, polygons, fc.boolean(), (grid, polygon, isPartial) => {
      const data = drawShape({ polygon }, grid, isPartial);
      const wrong = cellsOf(grid).filter(([time, band], at) => {
        const share = shareOfCell(polygon, time, band);
        const margin = isPartial ? share : 1 - share;
        // A corner that only rounding decides.
        if (margin > 1e-13 && margin < 1e-6) return false;
        return data[at] !== Number(isPartial === margin >= 1e-6);
      });
      expect(wrong).toEqual([]);
    }),
    { numRuns: 200, seed: 1 },
  );
});

test("a rectangle has the same pixels as a box and as a polygon, also on the cells' edges", () => {
  const limits = (edges) =>
    fc
      .uniqueArray(fc.oneof(fc.constantFrom(...edges), real(edges[0], edges.at(-1))), {
        minLength: 2,
        maxLength: 2,
      })
      .map((pair) => pair.toSorted((a, b) => a - b));
  const cases = grids.chain((grid) =>
    fc.tuple(fc.constant(grid), limits(grid.timeEdges), limits(grid.frequencyEdges), fc.boolean()),
  );
  fc.assert(
    fc.property(cases, ([grid, time, frequency, isPartial]) => {
      const polygon = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ].map(([t, f]) => [time[t], frequency[f]]);
      expect(drawShape({ polygon }, grid, isPartial).join("")).toBe(
        draw({ time, frequency }, grid, isPartial).join(""),
      );
    }),
    { numRuns: 200, seed: 2 },
  );
});

test("a contour has the cells that its line, or its width, passes through", () => {
  const contours = fc
    .uniqueArray(fc.tuple(real(0.11, 1.8), real(21, 480)), {
      minLength: 2,
      maxLength: 6,
      selector: ([time]) => time,
    })
    .map((points) => points.toSorted((a, b) => a[0] - b[0]));
  fc.assert(
    fc.property(grids, contours, fc.constantFrom(0, 37.7), (grid, contour, width) => {
      const touches = ([time, band]) =>
        contour.slice(1).some(([t1, f1], i) => {
          const [t0, f0] = contour[i];
          const ends = [Math.max(t0, time[0]), Math.min(t1, time[1])];
          const hertz = ends.map((t) => f0 + ((f1 - f0) * (t - t0)) / (t1 - t0));
          return (
            ends[0] < ends[1] &&
            Math.min(...hertz) - width / 2 < band[1] &&
            Math.max(...hertz) + width / 2 > band[0]
          );
        });
      expect(drawShape({ contour, width }, grid).join("")).toBe(
        cellsOf(grid).map(touches).map(Number).join(""),
      );
    }),
    { numRuns: 200, seed: 3 },
  );
});

test("a polygon's own area ranks it, and one that is covered is reported", () => {
  const grid = planSpectrogram({ type: "stft", windowLength: 64, overlap: 0 }, SIGNAL).getGrid();
  const shape = {
    polygon: [
      [0, 0],
      [2, 400],
      [2, 500],
      [0, 100],
    ],
  };
  const regions = [
    { ...boundsOf(shape), shape, value: "sweep" },
    { time: [0, 2], frequency: [0, 400], value: "band" },
  ];
  const drawn = (list, maskPriority) =>
    timeFrequencyMask(list, undefined, { maskPriority }).drawMask(grid);
  const sweep = (data, index) => data.filter((each) => each === index).length;
  expect(sweep(drawn(regions, "smallest").mask.data, 2)).toBe(sweep(drawShape(shape, grid), 1));
  const covered = drawn([regions[0], { time: [0, 2], value: "band" }], "ascending");
  expect(covered.report.hidden).toMatchObject([{ value: "sweep" }]);
});

test("a traced outline holds just the pixels that it came from", () => {
  const grid = { ...planSpectrogram({ type: "stft" }, SIGNAL).getGrid({ size: [8, 8] }) };
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 64, maxLength: 64 }), (pixels) => {
      const boxes = pixels.flatMap((isOn, at) =>
        isOn ? { rows: [at >> 3, (at >> 3) + 1], columns: [at % 8, (at % 8) + 1] } : [],
      );
      const rings = traceBoxes(boxes);
      expect(rings.reduce((sum, ring) => sum + signedArea(ring), 0)).toBe(boxes.length);
      const masks = rings.map((ring) =>
        drawShape(
          { polygon: ring.map(([x, y]) => [grid.timeEdges[x], grid.frequencyEdges[y]]) },
          grid,
        ),
      );
      expect(pixels.map((_, at) => masks.some((mask) => mask[at]))).toEqual(pixels);
    }),
    { numRuns: 100, seed: 4 },
  );
});
