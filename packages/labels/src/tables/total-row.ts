import { quote } from "@tfm/core";
import type { Row } from "@tfm/core/text";
import type { LabelContext } from "../label-context.js";
import { TOTAL } from "./cells.js";
import type { Table } from "./table.js";

/**
 * The rows but for a spreadsheet's row of sums, which would pass for a label. It stays a row behind,
 * since only the last can be one, and only if `hasLabels` by then.
 */
export function* withoutTotal(
  table: Table,
  context: LabelContext,
  hasLabels: () => boolean,
): Generator<Row> {
  let last: Row | undefined;
  for (const row of table.rows()) {
    if (last) yield last;
    last = row;
  }
  if (!last) return;
  const [first = ""] = last.cells;
  if (TOTAL.test(first) && hasLabels()) {
    const message = `The last row starts with ${quote(first)}, and was left out as a row of sums. If it is a label, move it up.`;
    context.report({ severity: "warning", code: "total-row-skipped", message, line: last.line });
  } else yield last;
}
