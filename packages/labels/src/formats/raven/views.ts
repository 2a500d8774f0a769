// Raven gives a selection a row in each view.
import { quote } from "@tfm/core";
import type { LabelContext } from "../../label-context.js";
import type { Region } from "../../region.js";
import { extraCell, type Table } from "../../tables/table.js";

/** Whether two rows of one selection say the same, where both say something. */
function agree(a: Region, b: Region): boolean {
  const sameValue = a.value === null || b.value === null || a.value === b.value;
  return sameValue && (!a.frequency || !b.frequency || String(a.frequency) === String(b.frequency));
}

const filledCells = ({ extra = {} }: Region) =>
  Object.fromEntries(Object.entries(extra).filter(([, cell]) => cell !== ""));

/** Makes one region of a selection's rows in several views. Each fills the other's empty cells. */
export function mergeViews(rows: Region[], table: Table, context: LabelContext): Region[] {
  const viewOf = extraCell(table, "view");
  const numberOf = extraCell(table, "selection");
  if (rows.every((row) => viewOf(row) === viewOf(rows[0]!))) return rows;

  const regions: Region[] = [];
  const positions = new Map<string, number>();
  const merged = new Set<number>();
  for (const row of rows) {
    // Numbers restart in merged tables, so they alone do not tell selections apart.
    const key = [numberOf(row), row.channel, ...row.time, row.recording].join("\t");
    const position = positions.get(key) ?? regions.length;
    const first = regions[position];
    // Repeats within one view alone are separate labels.
    if (!first || (viewOf(first) === viewOf(row) && !merged.has(position))) {
      positions.set(key, regions.push(row) - 1);
      continue;
    }
    merged.add(position);
    if (agree(first, row)) {
      regions[position] = {
        ...first,
        frequency: first.frequency ?? row.frequency,
        value: first.value ?? row.value,
        extra: { ...first.extra, ...row.extra, ...filledCells(first) },
      };
    } else {
      const message = `This row (${quote(row.value)}) repeats the selection of line ${first.line!} (${quote(first.value)}) with another label or band, and was left out. If it is a selection of its own, give it a new number.`;
      context.report({ severity: "warning", code: "views-differ", message, line: row.line });
    }
  }
  return regions;
}
