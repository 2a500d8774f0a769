// A plugin's mask format may use all of a label's row. tfm's own need only its place and class.
import type { LabelRow, TrackRegion } from "@tfm/project/internal";
import type { Unit } from "./plan.js";

/** As it would arrive through a queue, so that every worker draws the same. */
const asJson = <Value>(value: Value): Value =>
  JSON.parse(
    JSON.stringify(value, (_, each: unknown) => (typeof each === "bigint" ? String(each) : each)),
  ) as Value;

const mapRegions = (units: readonly Unit[], change: (region: TrackRegion) => TrackRegion): Unit[] =>
  units.map((unit) => ({
    ...unit,
    runs: unit.runs.map((run) => ({
      ...run,
      regions: run.regions.map(change),
    })),
  }));

/** The same units, whose regions also have the line, score and other columns of their rows. */
export const withRowDetails = (units: readonly Unit[], rows: readonly LabelRow[]): Unit[] =>
  mapRegions(units, (region) => {
    const { line, score, extra } = rows[region.id]!.region;
    return { ...region, ...asJson({ line, score, extra }) };
  });

/** For a plan's hash. Details are in each unit's own key, so a change in them redraws just that unit. */
export const withoutRowDetails = (units: readonly Unit[]): Unit[] =>
  mapRegions(units, ({ line, score, extra, ...region }) => region);
