import { quote, suggest, TfmError } from "@tfm/core";
import type { LabelDefinition, LabeledSignalSet } from "@tfm/labels";
import { mapToImage } from "@tfm/render";
import { Datastore } from "../protocol/datastore.js";
import type { Item } from "../protocol/items.js";
import { checkValueNames } from "./label-classes.js";
import { maskDrawer } from "./label-masks.js";
import { gridOpener, isTimeFrequency } from "./member-grids.js";
import {
  resolveTimeFrequency,
  type TimeFrequencyOptions,
  type TimeFrequencySettings,
} from "./options.js";
import type { LabeledDatastores } from "./result-types.js";

type Part = Item<unknown, object>;

/** How a member's signals are read, and its labels, one part for each definition. */
interface Readers {
  signals(member: number): Promise<Part>;
  labels(member: number): Promise<Part[]> | Part[];
}

function definitionsNamed(set: LabeledSignalSet, names: unknown): LabelDefinition[] {
  const all = set.getLabelDefinitions();
  if (!Array.isArray(names) || names.length === 0 || new Set(names).size < names.length) {
    const message = `The label names are ${quote(names)}. Give a name, or a list of one or more, each once.`;
    throw new TfmError("invalid-option", message);
  }
  return names.map((name: unknown) => {
    const found = all.find((definition) => definition.name === name);
    if (found) return found;
    const parent = all.find(({ sublabels }) =>
      sublabels.some((child) => child.name === [name].flat().at(-1)),
    );
    const help = parent
      ? `Name its parent, ${quote(parent.name)}: sublabels come along.`
      : suggest(String(name), set.getLabelNames());
    throw new TfmError("unknown-label", `There is no label ${quote(name)}. ${help}`);
  });
}

const rawLabel = (set: LabeledSignalSet, member: number, { name }: LabelDefinition): Part => ({
  data: set.getLabelValues(member, name),
  info: {},
});

function rawReaders(set: LabeledSignalSet, definitions: readonly LabelDefinition[]): Readers {
  return {
    async signals(member) {
      const { signals, sampleRate } = await set.readSignal(member);
      return { data: signals, info: { sampleRate } };
    },
    labels: (member) => definitions.map((definition) => rawLabel(set, member, definition)),
  };
}

function timeFrequencyReaders(
  set: LabeledSignalSet,
  definitions: readonly LabelDefinition[],
  settings: TimeFrequencySettings,
): Readers {
  const open = gridOpener(set, definitions, settings);
  checkValueNames(settings.values, definitions.filter(isTimeFrequency));
  const drawers = definitions.map((definition) =>
    isTimeFrequency(definition)
      ? maskDrawer(set, definition, settings)
      : (member: number) => rawLabel(set, member, definition),
  );
  return {
    async signals(member) {
      const { source, plan, grid } = await open(member);
      const map = await plan.readMap(source, grid);
      return {
        data: settings.colors ? mapToImage(map, settings.colors) : map,
        info: { sampleRate: source.sampleRate },
      };
    },
    async labels(member) {
      const { grid } = await open(member);
      return drawers.map((draw) => draw(member, grid));
    },
  };
}

function byName(names: readonly string[], parts: readonly Part[]): Part {
  if (parts.length === 1) return parts[0]!;
  const pick = (key: keyof Part) =>
    Object.fromEntries(names.map((name, i) => [name, parts[i]![key]]));
  return { data: pick("data"), info: { labels: pick("info") } };
}

function memberDatastore(memberNames: readonly string[], read: (member: number) => Promise<Part>) {
  return new Datastore({
    length: memberNames.length,
    async readAt(member) {
      const name = memberNames[member]!;
      const { data, info } = await read(member).catch((cause: unknown) => {
        if (!(cause instanceof TfmError) || cause.file !== undefined) throw cause;
        throw new TfmError(cause.code, `Member ${quote(name)}: ${cause.detail}`, { cause });
      });
      return { data, info: { member, name, ...info } };
    },
  });
}

/** The datastores of a set's signals and of one label, in step. */
export function createDatastores<
  Definition extends LabelDefinition,
  const Name extends string,
  const Options extends TimeFrequencyOptions = object,
>(
  set: LabeledSignalSet<Definition>,
  labelName: Name,
  options?: Options,
): LabeledDatastores<Definition, readonly [Name], Options>;
/**
 * A datastore of a set's signals and one of its labels, in step. They hold the set as it is now,
 * and read or compute nothing until they are read.
 */
export function createDatastores<
  Definition extends LabelDefinition,
  const Names extends readonly string[],
  const Options extends TimeFrequencyOptions = object,
>(
  set: LabeledSignalSet<Definition>,
  labelNames: Names,
  options?: Options,
): LabeledDatastores<Definition, Names, Options>;
export function createDatastores(
  set: LabeledSignalSet,
  labelNames: string | readonly string[],
  options: TimeFrequencyOptions = {},
): { signals: unknown; labels: unknown } {
  const snapshot = set.copy();
  const definitions = definitionsNamed(
    snapshot,
    typeof labelNames === "string" ? [labelNames] : labelNames,
  );
  const settings = resolveTimeFrequency(options);
  const readers = settings
    ? timeFrequencyReaders(snapshot, definitions, settings)
    : rawReaders(snapshot, definitions);
  const names = definitions.map(({ name }) => name);
  const memberNames = snapshot.getMemberNames();
  return {
    signals: memberDatastore(memberNames, (member) => readers.signals(member)),
    labels: memberDatastore(memberNames, async (member) =>
      byName(names, await readers.labels(member)),
    ),
  };
}
