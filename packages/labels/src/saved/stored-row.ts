// Version 1 has no keys for a row's score, unknown mark and shape, and its readers refuse keys that
// they do not know. So these are stored within `extra`.
import { isJsonObject, type JsonObject } from "@tfm/core/text";
import { IGNORE_KEY, SCORE_KEY, SHAPE_KEY } from "../fields/own-keys.js";
import type { LabelDefinition } from "../set/label-types.js";

/** Makes a change to a row apply to the rows of its sublabels too. */
function withSublabels(change: (row: JsonObject) => JsonObject) {
  return (row: object, definition: LabelDefinition): JsonObject => {
    const changed = change(row as JsonObject);
    if (!isJsonObject(changed.sublabels)) return changed;
    const holdsRows = (name: string) =>
      definition.sublabels.some((each) => each.name === name && each.labelType !== "attribute");
    const changeAll = (rows: unknown[]) =>
      rows.map((own) => (isJsonObject(own) ? change(own) : own));
    const sublabels = Object.entries(changed.sublabels).map(([name, data]): [string, unknown] => [
      name,
      holdsRows(name) && Array.isArray(data) ? changeAll(data) : data,
    ]);
    return { ...changed, sublabels: Object.fromEntries(sublabels) };
  };
}

type Mark = "score" | "ignore" | "shape";

/** The members of `extra` that hold them. Undefined if there is nothing to hold. */
export function storedMarks({ score, ignore, shape }: Partial<Record<Mark, unknown>>) {
  if (score === undefined && !ignore && !shape) return undefined;
  return { [SCORE_KEY]: score, [IGNORE_KEY]: ignore ? true : undefined, [SHAPE_KEY]: shape };
}

export const toStoredRow = withSublabels(({ score, ignore, shape, ...row }) => {
  const marks = storedMarks({ score, ignore, shape });
  return marks ? { ...row, extra: { ...(row.extra as JsonObject | undefined), ...marks } } : row;
});

export const fromStoredRow = withSublabels((stored) => {
  const { extra: all, ...row } = stored;
  if (!isJsonObject(all)) return stored;
  const score = typeof all[SCORE_KEY] === "number" ? all[SCORE_KEY] : undefined;
  const ignore = all[IGNORE_KEY] === true || undefined;
  const shape = isJsonObject(all[SHAPE_KEY]) ? all[SHAPE_KEY] : undefined;
  const marks: JsonObject | undefined = storedMarks({ score, ignore, shape });
  if (!marks) return stored;
  const others = Object.entries(all).filter(
    ([key]) => !Object.hasOwn(marks, key) || marks[key] === undefined,
  );
  return {
    ...row,
    score,
    ignore,
    ...(shape && { shape }),
    extra: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
});
