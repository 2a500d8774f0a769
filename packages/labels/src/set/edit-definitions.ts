// Each change gives the new, checked definitions, and only then touches the members' labels.
import { checkOptionNames, quote, TfmError } from "@tfm/core";
import { type Address, checkedDefinitions } from "./definition.js";
import { type Entry, entriesOf, isAttribute, type Slots } from "./entries.js";
import type { LabelDefinition } from "./label-types.js";
import type { Member } from "./members.js";

type Definitions = readonly LabelDefinition[];

/** What can change in a definition that a set already has. */
export interface DefinitionEdit extends Partial<
  Pick<LabelDefinition, "name" | "tag" | "description">
> {
  /** For members, regions and points that are added or reset from now on. */
  readonly defaultValue?: LabelDefinition["defaultValue"];
  /** Added after the present ones, which all stay. */
  readonly categories?: readonly string[];
}

function changeList(
  definitions: Definitions,
  parent: LabelDefinition | undefined,
  change: (list: Definitions) => Definitions,
): Definitions {
  if (!parent) return checkedDefinitions(change(definitions));
  return checkedDefinitions(
    definitions.map((each) =>
      each === parent ? { ...each, sublabels: change(each.sublabels) } : each,
    ),
  );
}

/** All the slots in which the addressed label can stand, made where they are still missing. */
function* slotsOf(members: readonly Member[], { parent }: Address): Generator<Slots> {
  for (const { slots } of members) {
    if (!parent) {
      yield slots;
      continue;
    }
    const entries = entriesOf(slots, parent).map(
      ({ row, children = new Map<string, Entry[]>() }) => ({ row, children }),
    );
    slots.set(parent.name, entries);
    for (const { children } of entries) yield children;
  }
}

export function addDefinitions(
  definitions: Definitions,
  added: unknown,
  parent: LabelDefinition | undefined,
): Definitions {
  return changeList(definitions, parent, (list) => [...list, ...checkedDefinitions(added)]);
}

export function removeDefinition(
  definitions: Definitions,
  members: readonly Member[],
  address: Address,
): Definitions {
  const next = changeList(definitions, address.parent, (list) =>
    list.filter((each) => each !== address.label),
  );
  for (const slots of slotsOf(members, address)) slots.delete(address.label.name);
  return next;
}

export function editDefinition(
  definitions: Definitions,
  members: readonly Member[],
  address: Address,
  edit: DefinitionEdit,
): Definitions {
  checkOptionNames(
    "editLabelDefinition",
    ["name", "defaultValue", "tag", "description", "categories"],
    edit,
  );
  const { label, parent } = address;
  const {
    name = label.name,
    tag = label.tag,
    description = label.description,
    defaultValue = label.defaultValue,
  } = edit;
  const categories = edit.categories
    ? [...new Set([label.categories ?? [], edit.categories].flat())]
    : label.categories;
  const edited = { ...label, name, tag, description, defaultValue, categories };
  const next = changeList(definitions, parent, (list) =>
    list.map((each) => (each === label ? edited : each)),
  );

  const keepsOldDefault = isAttribute(label) && edit.defaultValue !== undefined;
  for (const slots of slotsOf(members, address)) {
    const entries = keepsOldDefault ? [...entriesOf(slots, label)] : slots.get(label.name);
    slots.delete(label.name);
    if (entries) slots.set(name, entries);
  }
  return next;
}

/** Equal for equal data, whatever the order of keys. Functions are compared by their text. */
const fingerprint = (data: unknown): string | undefined =>
  JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "function" || typeof value === "number")
      return `${typeof value} ${String(value)}`;
    const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
    return isObject
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  });

/** The definitions of all the lists. Those that share a name must be equal. */
export function uniteDefinitions(lists: readonly Definitions[]): Definitions {
  const united = new Map<string, LabelDefinition>();
  for (const definition of lists.flat()) {
    const known = united.get(definition.name) ?? definition;
    const keys = Object.keys({ ...known, ...definition }) as (keyof LabelDefinition)[];
    type Fields = Partial<Record<keyof LabelDefinition, unknown>>;
    const [ours, theirs]: [Fields, Fields] = [known, definition];
    const differing = keys.find((key) => fingerprint(ours[key]) !== fingerprint(theirs[key]));
    if (differing) {
      const message = `The sets define ${quote(definition.name)} differently, in its ${differing}. Edit or rename it in one of them first.`;
      throw new TfmError("definition-conflict", message);
    }
    united.set(known.name, known);
  }
  return Object.freeze([...united.values()]);
}
