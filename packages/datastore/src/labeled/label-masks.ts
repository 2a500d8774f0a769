import { quote } from "@tfm/core";
import type { Grid } from "@tfm/dsp";
import {
  type AnyRow,
  type LabelDefinition,
  type LabeledSignalSet,
  NO_LABEL,
  type Region,
} from "@tfm/labels";
import { type MaskReport, timeFrequencyMask } from "@tfm/mask";
import { UNKNOWN_SPAN } from "@tfm/mask/internal";
import type { Item } from "../protocol/items.js";
import { classesOf, rowsOf } from "./label-classes.js";
import type { TimeFrequencySettings } from "./options.js";

/** What became of a member's rows of one label. */
export interface MaskInfo {
  /** Unknown spans, and rows on another channel or whose value is no class, count as filtered. */
  readonly report: MaskReport;
  /** With their sublabels. `region` in a box or in the report is an index into these. */
  readonly regions: readonly AnyRow[];
}

/** Checks the settings for one label, and gives the function that draws a member's mask. */
export function maskDrawer(
  set: LabeledSignalSet,
  definition: LabelDefinition,
  settings: TimeFrequencySettings,
) {
  const { name, timeFrequencyOptions, memberChannel = 0 } = definition;
  const values = classesOf(set, definition, settings.values);
  const classes = new Set<unknown>(values);
  const { properties } = timeFrequencyMask([], timeFrequencyOptions, {
    ...settings.properties,
    values,
  });

  function faultOf({ channel = memberChannel, value, ignore }: AnyRow): string | undefined {
    if (ignore) return UNKNOWN_SPAN;
    if (channel !== memberChannel)
      return `is on channel ${channel}, and the label's memberChannel is ${memberChannel}`;
    if (classes.has(value ?? NO_LABEL)) return undefined;
    return value === null ? "has no value" : "has a value that is not one number";
  }

  return (member: number, grid: Grid): Item<unknown, MaskInfo> => {
    const rows = rowsOf(set, member, name);
    const kept = rows.filter((row) => faultOf(row) === undefined);
    const left = rows.filter((row) => faultOf(row) !== undefined);
    const tfMask = timeFrequencyMask(kept as Region[], timeFrequencyOptions, properties);
    const { mask, report } = tfMask.drawMask(grid, { pixelType: settings.pixelType });
    const filtered = left.map((row, i) => ({
      region: kept.length + i,
      value: typeof row.value === "object" ? (row.value ? quote(row.value) : NO_LABEL) : row.value,
      ...(row.line !== undefined && { line: row.line }),
      reason: faultOf(row)!,
    }));
    const whole = { ...report, total: rows.length, filtered: [...report.filtered, ...filtered] };
    return { data: mask, info: { report: whole, regions: [...kept, ...left] } };
  };
}
