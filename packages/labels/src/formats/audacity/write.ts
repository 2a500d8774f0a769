import { closedTime, isOpenEnded } from "../../fields/close-limits.js";
import { valueText } from "../../fields/value-text.js";
import type { LabelWriter, WriteContext } from "../../label-writer.js";
import type { Region } from "../../region.js";
import { warning } from "../../remarks.js";
import { tabCell } from "../../tables/write-cells.js";

const NEGATIVE = warning(
  "negative-frequency",
  "Audacity takes a frequency below 0 for an undefined one, and tfm does so for -1.",
);

function linesOf(region: Region, context: WriteContext): string {
  const [start, end] = closedTime(region, context);
  const label = `${start}\t${end}\t${tabCell(valueText(region, context), context, region)}\n`;
  if (!region.frequency) return label;
  const [low, high] = region.frequency;
  if (low < 0 || high < 0) context.report(NEGATIVE, region);
  return `${label}\\\t${low}\t${high === Infinity ? -1 : high}\n`;
}

export const audacityWriter: LabelWriter = {
  extensions: [".txt"],
  holds: ["frequencies"],
  needsRecording: (regions) => regions.some(isOpenEnded),
  write: ({ regions }, context) => regions.map((region) => linesOf(region, context)).join(""),
};
