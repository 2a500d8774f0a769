import { count, TfmError } from "@tfm/core";
import type { SignalReader } from "../signal-format.js";

/** A full numeric array of two dimensions that is not empty. */
export interface Matrix {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly complex: boolean;
  open(): Promise<SignalReader>;
}

/** Any other variable. It is listed so that a message can name it. */
export interface Skipped {
  readonly name: string;
  /** Completes "It is …". */
  readonly kind: string;
}

export type Variable = Matrix | Skipped;

const MOST_VARIABLES = 10_000;

export const isMatrix = (variable: Variable): variable is Matrix => "open" in variable;

/** Why a numeric array of this size is no `Matrix`, if it is none. */
export function shapeFault(dimensions: readonly number[]): string | undefined {
  if (dimensions.includes(0)) return "empty";
  if (dimensions.slice(2).every((size) => size === 1)) return undefined;
  return `an array of ${dimensions.length} dimensions`;
}

/** As in MATLAB, each column is a channel, but a row vector is one channel. */
export function extentOf({ rows, columns }: Pick<Matrix, "rows" | "columns">) {
  return rows === 1 ? { length: columns, channels: 1 } : { length: rows, channels: columns };
}

export function invalidMat(file: string, reason: string, cause?: unknown): TfmError {
  const message = `This is not a valid MAT file: ${reason}. Copy or save it again.`;
  return new TfmError("invalid-mat", message, { file, cause });
}

export function checkVariableCount(variables: number, file: string): void {
  if (variables <= MOST_VARIABLES) return;
  const message = `The file has more than ${count(MOST_VARIABLES, "variable")}. Save the signal in a file of its own.`;
  throw new TfmError("too-many-variables", message, { file });
}
