import { checkOptionNames } from "@tfm/core";
import { checkedDefinitions } from "./definition.js";
import type { LabelDefinition } from "./label-types.js";
import { LabeledSignalSet } from "./labeled-signal-set.js";
import { MemberList } from "./members.js";
import { MEMBER_OPTIONS, type MemberOptions } from "./set-state.js";
import type { SetSource } from "./sources.js";
import { isRecord } from "./values.js";

/** The time information, member names and description of a new set. */
export interface LabeledSetOptions extends MemberOptions {
  readonly description?: string;
}

/** A set of the members in `source`, whose samples are copied, with no labels set yet. */
export function labeledSignalSet<Definition extends LabelDefinition = LabelDefinition>(
  source?: SetSource | null,
  definitions?: Definition | readonly Definition[] | null,
  options?: LabeledSetOptions,
): LabeledSignalSet<Definition>;
/** A set without definitions. `addLabelDefinitions` adds them later. */
export function labeledSignalSet(
  source: SetSource | null,
  options: LabeledSetOptions,
): LabeledSignalSet;
export function labeledSignalSet(
  source?: SetSource | null,
  second?: LabelDefinition | readonly LabelDefinition[] | LabeledSetOptions | null,
  third?: LabeledSetOptions,
): LabeledSignalSet {
  const isOptions = third === undefined && isRecord(second) && !("name" in second);
  const options = (isOptions ? second : (third ?? {})) as LabeledSetOptions;
  checkOptionNames("labeledSignalSet", [...MEMBER_OPTIONS, "description"], options);
  const { description = "", ...memberOptions } = options;
  const set = new LabeledSignalSet({
    description: "",
    definitions: checkedDefinitions(isOptions ? [] : (second ?? [])),
    members: new MemberList(),
    time: { kind: "none" },
  });
  set.description = description;
  set.addMembers(source ?? [], memberOptions);
  return set;
}
