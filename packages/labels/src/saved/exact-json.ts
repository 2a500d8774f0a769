// JSON has no NaN, infinities or −0. They are written as {"$number": "NaN"}, and a key of the
// user's that starts with $ gets a second one, so that it is never taken for such a number.
import { isJsonObject, type JsonObject } from "@tfm/core/text";

const mapEntries = (
  object: JsonObject,
  change: (key: string, value: unknown) => [string, unknown],
) => Object.fromEntries(Object.entries(object).map(([key, value]) => change(key, value)));

export function stringifyExactly(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0))) {
      return { $number: Object.is(value, -0) ? "-0" : String(value) };
    }
    if (!isJsonObject(value) || !Object.keys(value).some((key) => key.startsWith("$")))
      return value;
    return mapEntries(value, (key, item) => [key.startsWith("$") ? `$${key}` : key, item]);
  });
}

/** The inverse, on what JSON.parse gave. */
export function reviveExactly(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(reviveExactly);
  if (!isJsonObject(data)) return data;
  if (typeof data.$number === "string") return Number(data.$number);
  return mapEntries(data, (key, item) => [
    key.startsWith("$$") ? key.slice(1) : key,
    reviveExactly(item),
  ]);
}
