import fc from "fast-check";
import { expect, test } from "vitest";
import { importCircles } from "./import-circles.js";

test("the files on circles are those that reach themselves, and each circle is made of imports", () => {
  const files = ["a", "b", "c", "d", "e", "f"];
  const anyImports = fc.array(fc.subarray(files, { maxLength: 2 }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(anyImports, (imports) => {
      const graph = new Map(files.map((file, i) => [file, imports[i]]));
      const reaches = (from, to, steps) =>
        steps > 0 && graph.get(from).some((next) => next === to || reaches(next, to, steps - 1));
      const circles = importCircles(graph);
      expect(new Set(circles.flat())).toEqual(
        new Set(files.filter((file) => reaches(file, file, files.length))),
      );
      for (const circle of circles)
        circle.forEach((file, i) => expect(graph.get(circle.at(i - 1))).toContain(file));
    }),
  );
});
