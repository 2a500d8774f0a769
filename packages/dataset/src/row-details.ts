// A plugin's mask format may use all of a label's row. tfm's own need only its limits and class.
import type { Region } from "@tfm/labels";
import type { LabelRow, TrackRegion } from "@tfm/project/internal";
import type { Run, Unit } from "./plan.js";

/** As it would arrive through a queue, so that every worker draws the same. */
const asJson = <Value>(value: Value): Value =>
  JSON.parse(
    JSON.stringify(value, (_, each: unknown) => (typeof each === "bigint" ? String(each) : each)),
  ) as Value;

/** A contour moves to baseband, as the region's band has. */
function detailsOf({ line, score, shape, extra }: Region, centre = 0): Partial<TrackRegion> {
  const contour = shape?.contour.map(([seconds, hertz]) => [seconds, hertz - centre] as const);
  return asJson({ line, score, shape: contour && { contour }, extra });
}

const mapRegions = (
  units: readonly Unit[],
  change: (region: TrackRegion, run: Run) => TrackRegion,
): Unit[] =>
  units.map((unit) => ({
    ...unit,
    runs: unit.runs.map((run) => ({
      ...run,
      regions: run.regions.map((region) => change(region, run)),
    })),
  }));

/** The same units, whose regions also have the line, score, contour and other columns of their rows. */
export const withRowDetails = (units: readonly Unit[], rows: readonly LabelRow[]): Unit[] =>
  mapRegions(units, (region, { centerFrequency }) => ({
    ...region,
    ...detailsOf(rows[region.id]!.region, centerFrequency),
  }));

/** For a plan's hash. Details are in each unit's own key, so a change in them redraws just that unit. */
export const withoutRowDetails = (units: readonly Unit[]): Unit[] =>
  mapRegions(units, ({ line, score, shape, extra, ...region }) => region);
