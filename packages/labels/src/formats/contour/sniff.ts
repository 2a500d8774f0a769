import type { LabelColumns } from "../../label-context.js";
import { type Column, columnsOf, medianOf } from "../../tables/roles/column.js";
import { limitNameOf } from "../../tables/roles/limit-names.js";
import { findPointTable, pointColumns } from "./columns.js";

/** In seconds. Without ids, points further apart than this are not of one sound. */
export const LONGEST_STEP = 0.1;

/** Points are known by the ids that they share, or else by following one another closely. */
export function sniffPoints(head: string, _name?: string, given?: LabelColumns): boolean {
  const table = given ? undefined : findPointTable(head);
  if (!table) return false;
  const roles = table.names.map((name) => limitNameOf(name)?.role);
  if (roles.some((role) => role === "start" || role === "end" || role === "duration")) return false;
  const { time, perSecond, ids } = pointColumns(table.names)!;
  const columns = columnsOf(table);
  const isShared = ({ filled }: Column) =>
    filled.length > 0 && new Set(filled).size <= filled.length / 2;
  if (ids.some((id) => isShared(columns[id]!))) return true;
  const { numbers } = columns[time]!;
  const step = medianOf(numbers.slice(1).map((number, row) => number - numbers[row]!)) / perSecond;
  return step >= 0 && step < LONGEST_STEP / 2;
}
