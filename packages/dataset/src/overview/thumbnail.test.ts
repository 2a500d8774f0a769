import fc from "fast-check";
import { expect, test } from "vitest";
import { thumbnailOf } from "./thumbnail.js";

test("a single loud pixel survives, in the thumbnail's pixel that covers it", () => {
  const side = fc.integer({ min: 1, max: 700 });
  fc.assert(
    fc.property(side, side, fc.nat(), fc.nat(), (rows, columns, y, x) => {
      const [row, column] = [y % rows, x % columns];
      const data = new Float32Array(rows * columns).fill(-90);
      data[row * columns + column] = -10;
      const tiling = { duration: 1, sampleRate: 8000, shape: [rows, columns] };
      const small = thumbnailOf({ data, shape: [rows, columns], unit: "dB" }, tiling);
      const [height, width] = small.shape;
      const at = Math.floor((row * height) / rows) * width + Math.floor((column * width) / columns);
      expect(small.data.findIndex((level, i) => level !== (i === at ? -10 : -90))).toBe(-1);
    }),
    { numRuns: 30 },
  );
});
