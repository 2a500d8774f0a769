import { quote, TfmError } from "@tfm/core";
import { isJsonObject, type JsonObject } from "@tfm/core/text";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Checks of a JSON or XML file's fields, which throw `code`. `what` names the field. */
export function fieldChecks(code: string) {
  function invalid(what: string, value: unknown, expected: string): TfmError {
    const found = value === undefined ? "missing" : quote(value);
    return new TfmError(code, `${what} is ${found}, but must be ${expected}. Correct it.`);
  }

  /** Takes a number that was written as text too. */
  function number(value: unknown, what: string): number {
    const parsed = typeof value === "string" && DECIMAL.test(value.trim()) ? Number(value) : value;
    if (typeof parsed === "number" && Number.isFinite(parsed)) return parsed;
    throw invalid(what, value, "a number");
  }

  function positive(value: unknown, what: string): number {
    const parsed = number(value, what);
    if (parsed > 0) return parsed;
    throw invalid(what, value, "above 0");
  }

  /** Trimmed, and "" if absent. Numbers become text, so that a file's values are of one type. */
  function text(value: unknown, what: string): string {
    if (value === undefined || value === null) return "";
    if (typeof value === "string") return value.trim();
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    throw invalid(what, value, "text");
  }

  function object(value: unknown, what: string): JsonObject {
    if (isJsonObject(value)) return value;
    throw invalid(what, value, "an object");
  }

  /** Empty if absent. */
  function list(value: unknown, what: string): readonly unknown[] {
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return value;
    throw invalid(what, value, "a list");
  }

  return { invalid, number, positive, text, object, list };
}
