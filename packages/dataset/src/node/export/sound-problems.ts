// What an export says of the regions that it did not draw as boxes, or could not tighten.
import { count, type Problem, quote } from "@tfm/core";
import { NO_SOUND } from "@tfm/mask/internal";
import type { Plan, RegionOrigin } from "../../plan.js";
import type { UnitResult } from "./jobs.js";

/** In the order of their files and lines. */
export function untightenedOf({ regions }: Plan, results: readonly UnitResult[]): RegionOrigin[] {
  const ids = new Set(results.flatMap(({ untightened = [] }) => untightened));
  return regions.filter((_, id) => ids.has(id));
}

function shapeNote({ units, settings }: Plan): Problem[] {
  if (settings.contour !== undefined) return [];
  const regions = units.flatMap(({ runs }) => runs.flatMap((run) => run.regions));
  const shaped = new Set(regions.flatMap(({ id, shape }) => (shape ? id : []))).size;
  const message = `Drew the polygon or contour of ${count(shaped, "region")}. For boxes, add --no-shapes.`;
  return shaped > 0 ? [{ severity: "note", code: "shapes-drawn", message }] : [];
}

export function shapeProblems(plan: Plan, untightened: readonly RegionOrigin[]): Problem[] {
  return [
    ...shapeNote(plan),
    ...untightened.map(({ file, line, value }): Problem => {
      const message = `${quote(value)} ${NO_SOUND}. Check its place, and its recording.`;
      return { severity: "warning", code: "region-untightened", message, file, line };
    }),
  ];
}
