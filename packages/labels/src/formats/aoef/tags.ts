import { listOf, quote } from "@tfm/core";
import { isJsonObject, type JsonObject } from "@tfm/core/text";
import { fieldChecks } from "../../fields/field-checks.js";
import type { LabelContext } from "../../label-context.js";
import { chosenColumn, HOW_TO_CHOOSE } from "../../tables/label-column.js";
import { columnKey } from "../../tables/table.js";

const check = fieldChecks("invalid-aoef");

/** The keys that name a class, the likeliest first. */
const USUAL_KEYS = ["species", "scientificname", "scientifictaxonname", "class", "label"];

export interface Tag {
  readonly key: string;
  readonly value: string;
  /** Whether the value is a user's name or address. */
  readonly isPersonal: boolean;
}

/** A file's tags by their ids. */
export type Tags = ReadonlyMap<unknown, Tag>;

export function tagsOf(data: JsonObject): Tags {
  const users = check.list(data.users, '"users"').filter(isJsonObject);
  const personal = new Set(users.flatMap(({ name, username, email }) => [name, username, email]));
  // "Species" and "species" are one key, spelled as it first was.
  const spellings = new Map<string, string>();
  return new Map(
    check.list(data.tags, '"tags"').map((item) => {
      const tag = check.object(item, "A tag");
      const written = check.text(tag.key, "A tag's key");
      const plain = columnKey(written) || written;
      const key = spellings.get(plain) ?? written;
      spellings.set(plain, key);
      const value = check.text(tag.value, "A tag's value");
      return [tag.id, { key, value, isPersonal: personal.has(value) }];
    }),
  );
}

/** An annotation lists ids, and a prediction pairs of an id and a score. */
const idAndScore = (use: unknown): readonly unknown[] => (Array.isArray(use) ? use : [use]);

/** The key that gives the values: the caller's, a usual one, or else the most used. */
export function labelKeyOf(items: readonly unknown[], tags: Tags, context: LabelContext) {
  const uses = new Map<string, number>();
  for (const item of items) {
    if (!isJsonObject(item) || !Array.isArray(item.tags)) continue;
    for (const use of item.tags) {
      const tag = tags.get(idAndScore(use)[0]);
      if (tag) uses.set(tag.key, (uses.get(tag.key) ?? 0) + 1);
    }
  }
  const keys = [...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!);
  if (keys.length === 0) return context.labelColumn;
  if (context.labelColumn !== undefined) return keys[chosenColumn(keys, context.labelColumn)];
  const usual = USUAL_KEYS.flatMap((name) => keys.filter((key) => columnKey(key) === name));
  const chosen = usual[0] ?? keys[0];
  const others = keys.filter((key) => key !== chosen);
  const rivals = others.length > 0 ? `, not from ${listOf(others)}. ${HOW_TO_CHOOSE}` : ".";
  const message = `Values come from the tag ${quote(chosen)}${rivals}`;
  context.report({ severity: "note", code: "label-column", message });
  return chosen;
}

/** An item's value, which is its best-scored or else first tag of `labelKey`, and the rest. */
export function labelsOf(item: JsonObject, tags: Tags, labelKey: string | undefined) {
  const own = check.list(item.tags, '"tags"').map((use) => {
    const [id, score] = idAndScore(use);
    const tag = tags.get(id);
    if (!tag) throw check.invalid("A tag's id", id, `listed in "tags"`);
    return { ...tag, score: score === undefined ? undefined : check.number(score, "A score") };
  });
  own.sort((a, b) => (b.score ?? 0) - (a.score ?? 0));
  const [best, ...rivals] = own.filter(({ key }) => key === labelKey);

  const others = new Map<string, Set<string>>();
  for (const tag of own) {
    if (tag === best || tag.isPersonal) continue;
    const name = tag.key === labelKey ? `other ${tag.key}` : tag.key;
    const text = tag.score === undefined ? tag.value : `${tag.value} (${tag.score})`;
    others.set(name, (others.get(name) ?? new Set<string>()).add(text));
  }
  const extra = new Map<string, unknown>();
  for (const [name, texts] of others) extra.set(name, [...texts].join("; "));
  if (typeof item.score === "number") extra.set("score", item.score);
  if (best?.score !== undefined) extra.set("tag_score", best.score);
  const value = best && best.value !== "" ? best.value : null;
  return { value, extra: Object.fromEntries(extra), hasRivals: rivals.length > 0 };
}
