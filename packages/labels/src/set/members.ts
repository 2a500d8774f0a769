import { count, quote, suggest, TfmError } from "@tfm/core";
import { copySlots, type Slots } from "./entries.js";
import type { MemberContent } from "./sources.js";
import type { Timing } from "./time-information.js";

/** A member's position, from 0, or its name. */
export type MemberKey = number | string;

export interface Member {
  readonly name: string;
  /** Never changed, so copies of a set share it. */
  readonly content: MemberContent;
  readonly timing: Timing;
  readonly slots: Slots;
}

export const copyMember = (member: Member): Member => ({
  ...member,
  slots: copySlots(member.slots),
});

const automaticName = (number: number) => `Member{${number}}`;

/** Members in order, found by position or name at once. A call that throws changes nothing. */
export class MemberList {
  readonly #members: Member[] = [];
  readonly #indexByName = new Map<string, number>();

  constructor(members: readonly Member[] = []) {
    this.append(members);
  }

  get all(): readonly Member[] {
    return this.#members;
  }

  has(name: string): boolean {
    return this.#indexByName.has(name);
  }

  indexOf(key: MemberKey): number {
    const index = typeof key === "string" ? this.#indexByName.get(key) : key;
    if (typeof index === "number" && index in this.#members) return index;
    const help =
      typeof key === "string"
        ? suggest(
            key,
            this.#members.slice(0, 1000).map(({ name }) => name),
          )
        : `The set has ${count(this.#members.length, "member")}, counted from 0.`;
    throw new TfmError("unknown-member", `There is no member ${quote(key)}. ${help}`);
  }

  at(key: MemberKey): Member {
    return this.#members[this.indexOf(key)]!;
  }

  append(members: readonly Member[]): void {
    const added = new Set<string>();
    for (const { name } of members) {
      checkName(name, this.has(name) || added.has(name));
      added.add(name);
    }
    for (const member of members)
      this.#indexByName.set(member.name, this.#members.push(member) - 1);
  }

  rename(key: MemberKey, name: string): void {
    const index = this.indexOf(key);
    const member = this.#members[index]!;
    checkName(name, name !== member.name && this.has(name));
    this.#indexByName.delete(member.name);
    this.#indexByName.set(name, index);
    this.#members[index] = { ...member, name };
  }

  /** `Member{n}` for new members, counting on from the last and skipping names in use. */
  automaticNames(amount: number): string[] {
    const names: string[] = [];
    for (let number = this.#members.length + 1; names.length < amount; number++) {
      if (!this.has(automaticName(number))) names.push(automaticName(number));
    }
    return names;
  }
}

function checkName(name: unknown, isTaken: boolean): void {
  if (typeof name !== "string" || name === "") {
    throw new TfmError(
      "invalid-member-name",
      `A member's name is ${quote(name)}, but must be a string that is not empty.`,
    );
  }
  if (isTaken)
    throw new TfmError(
      "duplicate-member",
      `Two members would be named ${quote(name)}. Names are unique: choose another.`,
    );
}

export function checkNameCount(names: unknown, members: number): void {
  if (Array.isArray(names) && names.length === members) return;
  throw new TfmError(
    "invalid-member-name",
    `The names are ${quote(names)}, for ${count(members, "member")}. Give a list with one for each.`,
  );
}

/** The members, with a new name for each whose name an earlier one has. All other names stay. */
export function renameClashes(members: readonly Member[]): Member[] {
  const taken = new Set(members.map(({ name }) => name));
  const seen = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return members.map((member, index) => {
    if (!seen.has(member.name)) {
      seen.add(member.name);
      return member;
    }
    const stem = /^Member\{\d+\}$/.test(member.name) ? "" : member.name;
    const nameWith = (number: number) => (stem ? `${stem} (${number})` : automaticName(number));
    let number = Math.max(lastNumbers.get(stem) ?? 1, stem ? 1 : index) + 1;
    while (taken.has(nameWith(number))) number++;
    lastNumbers.set(stem, number);
    taken.add(nameWith(number));
    return { ...member, name: nameWith(number) };
  });
}
