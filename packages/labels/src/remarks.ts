// Notes and warnings. The marks let a bundle that uses no format leave out those made at load.
import { count, type Problem } from "@tfm/core";
import type { LabelContext } from "./label-context.js";

/* @__NO_SIDE_EFFECTS__ */
export function warning(code: string, message: string): Problem {
  return { severity: "warning", code, message };
}

/* @__NO_SIDE_EFFECTS__ */
export function note(code: string, message: string): Problem {
  return { severity: "note", code, message };
}

export const NOT_AVAILABLE: Problem = {
  severity: "note",
  code: "missing-value",
  message: `A label of "NA" or "#N/A" was read as no value.`,
};

/** Counts remarks that may apply to every row, so that each is made once, at its first line. */
export class Tally {
  readonly #remarks = new Map<Problem, { readonly line: number; rows: number }>();

  add(remark: Problem, line: number): void {
    const seen = this.#remarks.get(remark);
    if (seen) seen.rows++;
    else this.#remarks.set(remark, { line, rows: 1 });
  }

  reportTo(context: LabelContext): void {
    for (const [remark, { line, rows }] of this.#remarks) {
      const more = rows > 1 ? ` The same holds for ${count(rows - 1, "later row")}.` : "";
      context.report({ ...remark, line, message: remark.message + more });
    }
  }
}
