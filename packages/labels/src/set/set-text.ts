// A set as text, for reading at a prompt.
import { count, listOf, quote } from "@tfm/core";
import { entriesOf, isAttribute } from "./entries.js";
import type { LabelDefinition } from "./label-types.js";
import type { Member } from "./members.js";
import type { SetState } from "./set-state.js";

const oneLine = (text: string) => (/\p{Cc}/u.test(text) ? quote(text) : text);

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]!.length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** Each label on a line, with its sublabels indented below it. */
export function hierarchyText(definitions: readonly LabelDefinition[], indent = ""): string {
  return definitions
    .flatMap(({ name, labelType, labelDataType, categories, sublabels }) => [
      `${indent}${oneLine(name)}: ${labelType}, ${labelDataType}${categories ? ` (${listOf(categories)})` : ""}`,
      ...(sublabels.length > 0 ? [hierarchyText(sublabels, `${indent}  `)] : []),
    ])
    .join("\n");
}

export function summaryText(definitions: readonly LabelDefinition[]): string {
  const rows = definitions.map((each) => [
    oneLine(each.name),
    each.labelType,
    each.labelDataType,
    listOf(each.categories ?? []),
    each.defaultValue === null ? "" : quote(each.defaultValue),
    listOf(each.sublabels, ({ name }) => oneLine(name)),
    oneLine(each.tag),
    oneLine(each.description),
  ]);
  return table([
    ["Name", "Type", "Data", "Categories", "Default", "Sublabels", "Tag", "Description"],
    ...rows,
  ]);
}

function cellText({ slots }: Member, definition: LabelDefinition): string {
  const entries = entriesOf(slots, definition);
  if (!isAttribute(definition))
    return count(entries.length, definition.labelType === "point" ? "point" : "region");
  const { value } = entries[0]!.row;
  return value === null
    ? "-"
    : Array.isArray(value) && definition.labelDataType !== "numeric"
      ? count(value.length, "row")
      : quote(value);
}

/** The first members, a line each, with a column for each label. */
export function headText({ definitions, members }: SetState, shown: number): string {
  const rows = members.all
    .slice(0, shown)
    .map((member) => [oneLine(member.name), ...definitions.map((each) => cellText(member, each))]);
  const more = members.all.length - rows.length;
  return (
    table([["Member", ...definitions.map(({ name }) => oneLine(name))], ...rows]) +
    (more > 0 ? `\nand ${count(more, "more member")}` : "")
  );
}

export function setText(state: SetState): string {
  const { description, definitions, members, time } = state;
  const shared =
    typeof time.shared === "number"
      ? ` ${time.shared} ${time.kind === "sampleRate" ? "Hz" : "s"}`
      : "";
  const title = `LabeledSignalSet of ${count(members.all.length, "member")} (time: ${time.kind}${shared})`;
  const body = [
    description,
    hierarchyText(definitions),
    members.all.length > 0 ? headText(state, 5) : "",
  ].filter(Boolean);
  return [title, ...body.map((part) => part.replace(/^/gm, "  "))].join("\n\n");
}
