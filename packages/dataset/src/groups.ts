import { count, listOf, type Problem, quote, TfmError } from "@tfm/core";
import type { Region } from "@tfm/labels";
import { baseNameOf } from "@tfm/project/internal";

interface Member {
  /** Its path below the folder that holds all the recordings. */
  readonly name: string;
  readonly regions: readonly Region[];
}

function byPattern(members: readonly Member[], source: string): string[] {
  let pattern: RegExp;
  try {
    pattern = new RegExp(source);
  } catch (cause) {
    throw new TfmError(
      "invalid-option",
      `The pattern to group by, ${quote(source)}, is no regular expression. Try one like "^(site[A-Z])_".`,
      { cause },
    );
  }
  return members.map(({ name }) => {
    const match = pattern.exec(baseNameOf(name)) ?? pattern.exec(name);
    if (match) return match.length > 1 ? match.slice(1).join(" ") : match[0];
    const message = `${quote(source)} is not a column of the labels, and as a pattern it does not match the recording ${quote(name)}. Group by recording, folder, a column, or a pattern that fits every name.`;
    throw new TfmError("no-group", message);
  });
}

function cellsOf({ regions }: Member, column: string): string[] {
  const cells = regions.flatMap(({ extra = {} }) =>
    Object.entries(extra).filter(([name]) => name.toLowerCase() === column.toLowerCase()),
  );
  return [
    ...new Set(cells.map(([, cell]) => (typeof cell === "string" ? cell : JSON.stringify(cell)))),
  ];
}

/** A recording with two values, such as two individuals, ties their groups together. */
function byColumn(members: readonly Member[], column: string, problems: Problem[]): string[] {
  const cells = members.map((member) => cellsOf(member, column));
  const without = members.filter((_, i) => cells[i]!.length === 0).map(({ name }) => name);
  if (without.length === members.length) {
    const columns = new Set(
      members.flatMap(({ regions }) => regions.flatMap(({ extra = {} }) => Object.keys(extra))),
    );
    throw new TfmError(
      "no-group",
      `The labels have no column ${quote(column)} to group by. They have ${listOf([...columns]) || "no extra columns"}.`,
    );
  }
  if (without.length > 0) {
    const message = `${count(without.length, "recording")} without a value for ${quote(column)} each form a group of their own, and may leak: ${listOf(without)}.`;
    problems.push({ severity: "warning", code: "no-group", message });
  }
  const leaders = new Map<string, string>();
  function leaderOf(value: string): string {
    let leader = value;
    while (leaders.has(leader)) leader = leaders.get(leader)!;
    if (leader !== value) leaders.set(value, leader);
    return leader;
  }
  for (const [first, ...others] of cells) {
    for (const other of others)
      if (leaderOf(other) !== leaderOf(first!)) leaders.set(leaderOf(other), leaderOf(first!));
  }
  return cells.map(([first], i) => (first === undefined ? members[i]!.name : leaderOf(first)));
}

/** Each recording's group. `rule` is `recording`, `folder`, `column:NAME`, `pattern:REGEX`, or either bare. */
export function groupNames(
  members: readonly Member[],
  rule: string,
  problems: Problem[],
): string[] {
  if (rule === "recording") return members.map(({ name }) => name);
  if (rule === "folder")
    return members.map(({ name }) => name.slice(0, Math.max(0, name.lastIndexOf("/"))) || ".");
  const [, kind, text = rule] = /^(column|pattern):(.*)$/s.exec(rule) ?? [];
  const isColumn = kind
    ? kind === "column"
    : members.some((member) => cellsOf(member, text).length > 0);
  return isColumn ? byColumn(members, text, problems) : byPattern(members, text);
}
