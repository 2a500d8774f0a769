import { listOf, quote, TfmError } from "@tfm/core";
import type { JsonObject } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { GUESS_KEY } from "../../fields/own-keys.js";
import { scoreAmong, scoreFrom } from "../../fields/scores.js";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent, RecordingHints } from "../../label-file.js";
import type { Region, Value } from "../../region.js";
import {
  atLine,
  FORMAT_NAME,
  readDocument,
  type SavedMember,
  type SavedSet,
} from "../../saved/document.js";
import { regionParts } from "../../saved/parse-set.js";
import { findDefinition } from "../../set/definition.js";
import type { AnyRow, LabelDefinition } from "../../set/label-types.js";
import { checkedRow } from "../../set/values.js";
import { movedShape } from "../../shapes/geometry.js";

function hintsOf(member: SavedMember): [string, RecordingHints][] {
  const { name, file, fileOptions = {}, signals = [] } = member;
  if (file === undefined) {
    return signals.map(({ path, sampleRate, centerFrequency }, i) => [
      path,
      { alias: i === 0 ? name : `${name}:${i}`, sampleRate, centerFrequency },
    ]);
  }
  const { sampleRate, sampleRateVariableName, signalVariableNames } = fileOptions;
  const [variable, ...others]: unknown[] = [signalVariableNames].flat();
  const hints = {
    alias: name,
    ...(typeof sampleRate === "number" && { sampleRate }),
    ...(typeof variable === "string" && others.length === 0 && { variable }),
    ...(typeof sampleRateVariableName === "string" && {
      sampleRateVariable: sampleRateVariableName,
    }),
  };
  return [[file, hints]];
}

function chosenLabels({ definitions }: SavedSet, context: LabelContext): LabelDefinition[] {
  const all = definitions.filter(({ labelType }) => labelType !== "attribute");
  if (context.labelColumn !== undefined) return [findDefinition(all, context.labelColumn)];
  if (all.length > 1) {
    const message = `Regions come from ${listOf(all, ({ name }) => quote(name))}. Choose one with --label-column.`;
    context.report({ severity: "note", code: "label-column", message });
  }
  return all;
}

/** Among several labels, `true` or 3 says nothing without the label's name. */
function valueOf({ value }: AnyRow, { name }: LabelDefinition, isAlone: boolean): Value | null {
  if (value === null || typeof value === "string") return value;
  if (typeof value === "object" || Number.isNaN(value))
    return typeof value === "object" ? name : `${name}=NaN`;
  return isAlone ? value : value === true ? name : `${name}=${value}`;
}

function placeOf(
  row: AnyRow,
  definition: LabelDefinition,
  member: SavedMember,
  rate: number | undefined,
) {
  const channel = row.channel ?? definition.memberChannel ?? 0;
  const signal = member.signals?.[channel];
  if (member.signals && !signal) {
    const message = `${quote(member.name)} has no signal ${channel}. Correct the channel.`;
    throw new TfmError("invalid-channel", message);
  }
  const [from, to] = row.time ?? [row.location!, row.location!];
  const toSeconds = (time: number) => (time - (signal?.startTime ?? 0)) / (rate ?? 1);
  const toHertz = (frequency: number) =>
    rate === undefined ? frequency : (frequency * rate) / (2 * Math.PI);
  const time: Interval = [toSeconds(from), toSeconds(to)];
  const frequency: Interval | null = row.frequency
    ? [toHertz(row.frequency[0]), toHertz(row.frequency[1])]
    : null;
  return {
    time,
    frequency,
    ...movedShape(row, toSeconds, toHertz),
    recording: signal?.path ?? member.file,
    channel: signal ? 0 : channel,
  };
}

/** Gives the function that turns an item of "regions" into a region, if its label is chosen. */
function itemReader(saved: SavedSet, chosen: readonly LabelDefinition[], context: LabelContext) {
  const members = new Map(saved.members.map(({ item }) => [item.name, item]));
  const inSamples = saved.timeInformation === "none";
  const rate = inSamples ? context.sampleRate : undefined;
  const isAlone = chosen.length === 1;
  return (item: JsonObject, line: number): Region | undefined => {
    const { member: name, definition, row: given } = regionParts(saved.definitions, item);
    const member = members.get(name);
    if (!member) {
      const message = `There is no member ${quote(name)}. Add it, or correct the name.`;
      throw new TfmError("unknown-member", message);
    }
    if (!chosen.includes(definition)) return undefined;
    const row = checkedRow(definition, given, inSamples);
    const { [GUESS_KEY]: guess, ...others } = row.extra ?? {};
    const isGuessed = row.ignore && ["string", "number", "boolean"].includes(typeof guess);
    return {
      ...placeOf(row, definition, member, rate),
      value: valueOf(row, definition, isAlone) ?? (isGuessed ? (guess as Value) : null),
      ...(row.score === undefined ? scoreAmong(others) : scoreFrom(row.score)),
      ...(row.ignore && { ignore: true }),
      line,
      extra: {
        ...(isGuessed ? others : row.extra),
        ...(!isAlone && { label: definition.name }),
        ...(typeof row.value === "object" && row.value !== null && { value: row.value }),
        ...(given.sublabels !== undefined && { sublabels: given.sublabels }),
      },
      ...(row.wholeClip && { wholeClip: true }),
    };
  };
}

/** Values of several types all become text. */
function withOneValueType(regions: Region[]): Region[] {
  const classed = regions.filter(({ value, ignore }) => !ignore || value !== null);
  const types = new Set(classed.map(({ value }) => typeof (value ?? "")));
  if (types.size <= 1) return regions;
  return regions.map((region) => ({ ...region, value: region.value?.toString() ?? null }));
}

export const sniffLabeledSet = (head: string, name = ""): boolean =>
  /\.tfm\.json$/i.test(name) || (/^\s*\{/.test(head) && head.includes(`"${FORMAT_NAME}"`));

export function readLabeledSet(text: string, context: LabelContext): LabelContent {
  const saved = readDocument(text);
  const chosen = chosenLabels(saved, context);
  const read = itemReader(saved, chosen, context);
  const regions: Region[] = [];
  for (const { item, line } of saved.regions) {
    context.readRow(line, () => {
      const region = atLine(line, () => read(item, line));
      if (region) regions.push(region);
    });
  }
  const isUntimed = saved.timeInformation === "none" && context.sampleRate === undefined;
  return {
    regions: withOneValueType(regions),
    timeUnit: isUntimed ? "samples" : "s",
    frequencyUnit: isUntimed ? "rad/sample" : "Hz",
    recordings: new Map(saved.members.flatMap(({ item }) => hintsOf(item))),
    labelColumn: chosen.length === 1 ? chosen[0]!.name : undefined,
  };
}
