import { planSpectrogram } from "@tfm/dsp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outlineMask } from "./outline.js";
import { timeFrequencyMask } from "./time-frequency-mask.js";

test("the rectangles, painted in order, are the mask, with the same report", () => {
  const span = (most) =>
    fc
      .tuple(
        fc.double({ min: 0, max: most, noNaN: true }),
        fc.double({ min: 0, max: most, noNaN: true }),
      )
      .map((ends) => ends.sort((a, b) => a - b));
  const anyRegions = fc.array(
    fc.record({ time: span(1.1), frequency: span(550), value: fc.constantFrom("a", "b", null) }),
    { maxLength: 14 },
  );
  const grid = planSpectrogram({ type: "stft", windowLength: 40 }, 1000, {
    sampleRate: 1000,
  }).getGrid();
  const [rows, columns] = grid.shape;
  fc.assert(
    fc.property(
      anyRegions,
      fc.constantFrom("smallest", "descending"),
      fc.boolean(),
      (regions, maskPriority, includePartialBins) => {
        const tfMask = timeFrequencyMask(regions, undefined, { maskPriority, includePartialBins });
        const { mask, report } = tfMask.drawMask(grid);
        const outline = outlineMask(tfMask, grid);
        const holds = ([from, to], cell) => from <= cell && cell < to;
        const painted = Array.from({ length: rows * columns }, (_, i) => {
          const top = outline.ranked.find(
            ({ box }) =>
              holds(box.rows, Math.floor(i / columns)) && holds(box.columns, i % columns),
          );
          return top?.classIndex ?? 0;
        });
        expect(painted).toEqual([...mask.data]);
        expect(outline.report).toEqual(report);
      },
    ),
  );
});
