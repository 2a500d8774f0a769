import { extraNames } from "../../fields/extra-columns.js";
import type { LabelWriter } from "../../label-writer.js";
import type { Region } from "../../region.js";
import { note } from "../../remarks.js";
import { columnKey } from "../../tables/table.js";
import { inQuotes, onOneLine } from "../../tables/write-cells.js";
import { type Column, recordingColumn, tableText } from "../../tables/write-table.js";
import { roleOf } from "./columns.js";
import { guardFormula } from "./formulas.js";

const GUARDED = note(
  "formula-guarded",
  "A text that a spreadsheet would run as a formula got an apostrophe before it, which tfm takes off again.",
);

/** Columns by which a table would be taken for one of Raven or APLOSE. */
const OTHER_FORMATS = /^(?:begintime(?:s|sec)?|isbox)$/;

/** "Inf" is what R, pandas and MATLAB read as infinity. */
const limit = (value: number | undefined) => (value === Infinity ? "Inf" : value);

export const csvWriter: LabelWriter = {
  extensions: [".csv", ".tsv"],
  holds: ["frequencies", "columns", "channels", "recordings"],

  write(labels, context) {
    const { regions } = labels;
    const isTabbed = /\.tsv$/i.test(context.name ?? "");
    const ifAny = (has: (region: Region) => boolean, columns: Column[]) =>
      regions.some(has) ? columns : [];
    const own: Column[] = [
      ...recordingColumn("Filename", labels, context),
      ...ifAny(
        ({ channel }) => channel !== undefined,
        [{ name: "Channel (from 0)", cell: ({ channel }) => channel }],
      ),
      { name: "Start Time (s)", cell: ({ time }) => time[0] },
      { name: "End Time (s)", cell: ({ time }) => limit(time[1]) },
      ...ifAny(
        ({ frequency }) => Boolean(frequency),
        [
          { name: "Low Freq (Hz)", cell: ({ frequency }) => frequency?.[0] },
          { name: "High Freq (Hz)", cell: ({ frequency }) => limit(frequency?.[1]) },
        ],
      ),
    ];
    const ownKeys = own.map(({ name }) => columnKey(name));
    // The names above outrank all others of their role, and a duration yields to an end.
    const settled = new Set([undefined, "duration", ...ownKeys.map(roleOf)]);

    function isReserved(name: string): boolean {
      const key = columnKey(name);
      return ownKeys.includes(key) || !settled.has(roleOf(key)) || OTHER_FORMATS.test(key);
    }
    function escape(text: string, region?: Region): string {
      const cell = guardFormula(text);
      if (cell !== text) context.report(GUARDED, region);
      const flat = isTabbed ? onOneLine(cell, context, region) : cell;
      return /[",;\t\n]/.test(flat) ? inQuotes(flat) : flat;
    }
    const delimiter = isTabbed ? "\t" : ",";
    return tableText(
      labels,
      { own, defaultLabel: "Label", extras: extraNames(regions), isReserved, delimiter, escape },
      context,
    );
  },
};
