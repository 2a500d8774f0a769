import { checkOptionNames, resolveOptions } from "@tfm/core";
import type { SignalSource } from "@tfm/dsp";
import { countValues, type ValueCount } from "./count-values.js";
import { type Address, addressOf, findDefinition } from "./definition.js";
import {
  addDefinitions,
  type DefinitionEdit,
  editDefinition,
  removeDefinition,
} from "./edit-definitions.js";
import { readAll, readEntries, removeEntries, writeEntries } from "./entries.js";
import { filterDefinitions, type LabelFilter } from "./filter-definitions.js";
import type {
  DefinitionAt,
  GetLabelOptions,
  LabelDefinition,
  LabelInput,
  LabelPath,
  LabelResult,
  LabelValue,
  MemberLabels,
  RowIndices,
} from "./label-types.js";
import { type MemberSignals, openChannel, readSignals, signalsInMemory } from "./member-signals.js";
import { checkNameCount, copyMember, type MemberKey, MemberList } from "./members.js";
import { removeRows, ROW_OPTIONS, wantsSublabels } from "./row-options.js";
import {
  appendMembers,
  checkSameLabels,
  joinStates,
  type MemberOptions,
  type SetState,
  timingsOf,
} from "./set-state.js";
import { headText, hierarchyText, setText, summaryText } from "./set-text.js";
import type { SignalFile } from "./signal-file.js";
import { copySignal, isFile, type MemberSignal, type SetSource } from "./sources.js";
import type { TimeInformation } from "./time-information.js";

/** A member's signals with its labels. */
export type LabeledSignal<Definition extends LabelDefinition = LabelDefinition> = MemberSignals & {
  readonly labels: MemberLabels<Definition>;
};

/** Whether labels are read with their sublabels. */
export type SublabelOptions = Pick<GetLabelOptions, "sublabels">;

/**
 * Signals with their labels. A call that throws changes nothing, and all that comes out is frozen
 * or a copy. `Definition` types the labels that it was made with.
 */
export class LabeledSignalSet<Definition extends LabelDefinition = LabelDefinition> {
  readonly #state: SetState;

  /** @internal */
  constructor(state: SetState) {
    this.#state = state;
  }

  get description(): string {
    return this.#state.description;
  }

  set description(description: string) {
    resolveOptions(
      "A labeled set",
      { description: { type: "string", description: "" } },
      { description },
    );
    this.#state.description = description;
  }

  get numMembers(): number {
    return this.#state.members.all.length;
  }

  /** Each member's file, or copies of its signals as they were given. */
  get source(): (SignalFile | MemberSignal[])[] {
    return this.#state.members.all.map(({ content }) =>
      isFile(content) ? content : content.map(copySignal),
    );
  }

  /** Each member's labels, as `getLabelValues()` gives them. */
  get labels(): MemberLabels<Definition>[] {
    return this.getLabelValues();
  }

  get timeInformation(): TimeInformation {
    return this.#state.time.kind;
  }

  /** In Hz: one number if all members have the same, or else a list. */
  get sampleRate(): number | number[] | undefined {
    return timingsOf(this.#state, "sampleRate") as number | number[] | undefined;
  }

  /** In seconds: one number if all members have the same, or else a list. */
  get sampleTime(): number | number[] | undefined {
    return timingsOf(this.#state, "sampleTime") as number | number[] | undefined;
  }

  /** In seconds: one array if the members share it, or else a list. */
  get timeValues(): Float64Array | Float64Array[] | undefined {
    return structuredClone(timingsOf(this.#state, "timeValues")) as
      Float64Array | Float64Array[] | undefined;
  }

  /** Sets an attribute. Appends regions or points, or replaces the row that `indices` pick. */
  setLabelValue<const Path extends LabelPath>(
    member: MemberKey,
    label: Path,
    value: LabelInput<DefinitionAt<Definition, Path>>,
    indices: RowIndices = {},
  ): void {
    checkOptionNames("setLabelValue", ROW_OPTIONS, indices);
    writeEntries(
      this.#slots(member),
      this.#address(label),
      value,
      indices,
      this.timeInformation === "none",
    );
  }

  /** Every member's labels, by name. */
  getLabelValues(options?: SublabelOptions): MemberLabels<Definition>[];
  /** One member's labels, by name. */
  getLabelValues(member: MemberKey, options?: SublabelOptions): MemberLabels<Definition>;
  /** An attribute's value, a label's rows, or the one row that `options` pick. */
  getLabelValues<const Path extends LabelPath, const Options extends GetLabelOptions = object>(
    member: MemberKey,
    label: Path,
    options?: Options,
  ): LabelResult<Definition, Path, Options>;
  getLabelValues(
    member?: MemberKey | SublabelOptions,
    label?: LabelPath | SublabelOptions,
    options: GetLabelOptions = {},
  ): unknown {
    const { definitions, members } = this.#state;
    if (typeof member === "object" || member === undefined) {
      const sublabels = wantsSublabels(member);
      return members.all.map(({ slots }) => readAll(slots, definitions, sublabels));
    }
    if (typeof label !== "string" && !Array.isArray(label))
      return readAll(this.#slots(member), definitions, wantsSublabels(label));
    checkOptionNames("getLabelValues", [...ROW_OPTIONS, "sublabels"], options);
    return readEntries(this.#slots(member), this.#address(label as LabelPath), options);
  }

  /** Removes all of a member's regions of a label, or the one that `indices` pick. */
  removeRegionValue(member: MemberKey, label: LabelPath, indices: RowIndices = {}): void {
    removeRows("removeRegionValue", this.#slots(member), this.#address(label), indices);
  }

  /** Removes all of a member's points of a label, or the one that `indices` pick. */
  removePointValue(member: MemberKey, label: LabelPath, indices: RowIndices = {}): void {
    removeRows("removePointValue", this.#slots(member), this.#address(label), indices);
  }

  /** Restores defaults and removes rows, sublabels too: everywhere, in a member, or of one label. */
  resetLabelValues(member?: MemberKey, label?: LabelPath, indices: RowIndices = {}): void {
    checkOptionNames("resetLabelValues", ROW_OPTIONS, indices);
    const address = label === undefined ? undefined : this.#address(label);
    if (member === undefined) checkOptionNames("resetLabelValues without a member", [], indices);
    if (!address) checkOptionNames("resetLabelValues without a label", [], indices);
    for (const { slots } of member === undefined
      ? this.#state.members.all
      : [this.#state.members.at(member)]) {
      if (address) removeEntries(slots, address, indices);
      else slots.clear();
    }
  }

  /** Categories in their order, unused ones too; other values ascending. Unset attributes are left out. */
  countLabelValues<const Path extends LabelPath>(
    label: Path,
  ): ValueCount<LabelValue<DefinitionAt<Definition, Path>["labelDataType"]>>[];
  countLabelValues(label: LabelPath): ValueCount[] {
    return countValues(this.#state.members.all, this.#address(label));
  }

  /** Adds labels or, given a parent's name, sublabels. */
  addLabelDefinitions(
    definitions: LabelDefinition | readonly LabelDefinition[],
    parent?: string,
  ): void {
    const present = this.#state.definitions;
    this.#state.definitions = addDefinitions(
      present,
      definitions,
      parent === undefined ? undefined : findDefinition(present, parent),
    );
  }

  /** Removes a label or sublabel, with all its values. */
  removeLabelDefinition(label: LabelPath): void {
    this.#state.definitions = removeDefinition(
      this.#state.definitions,
      this.#state.members.all,
      this.#address(label),
    );
  }

  /** Changes a definition. The values that members have stay as they are. */
  editLabelDefinition(label: LabelPath, edit: DefinitionEdit): void {
    this.#state.definitions = editDefinition(
      this.#state.definitions,
      this.#state.members.all,
      this.#address(label),
      edit,
    );
  }

  /** A filter may be a parent's name alone. */
  getLabelDefinitions(filter: LabelFilter | string = {}): LabelDefinition[] {
    return filterDefinitions(this.#state.definitions, filter).map(([, definition]) => definition);
  }

  /** Positions among the parents, or among one parent's sublabels. */
  getLabelIndices(filter: LabelFilter | string = {}): number[] {
    return filterDefinitions(this.#state.definitions, filter).map(([index]) => index);
  }

  getLabelNames(filter: LabelFilter | string = {}): string[] {
    return filterDefinitions(this.#state.definitions, filter).map(([, { name }]) => name);
  }

  /** Each label on a line, with its sublabels below it. */
  labelDefinitionsHierarchy(): string {
    return hierarchyText(this.#state.definitions);
  }

  /** A table of the definitions, as text. */
  labelDefinitionsSummary(filter: LabelFilter | string = {}): string {
    return summaryText(this.getLabelDefinitions(filter));
  }

  /** A table of the first members and their labels, as text. */
  head(members = 8): string {
    return headText(this.#state, members);
  }

  /** New members take the set's time information if it was given once for all. */
  addMembers(source: SetSource, options: MemberOptions = {}): void {
    appendMembers(this.#state, source, options);
  }

  removeMembers(members: MemberKey | readonly MemberKey[]): void {
    const list = this.#state.members;
    const removed = new Set([members].flat().map((key) => list.indexOf(key)));
    this.#state.members = new MemberList(list.all.filter((_, index) => !removed.has(index)));
  }

  getMemberNames(): string[] {
    return this.#state.members.all.map(({ name }) => name);
  }

  /** Renames all members, or one. */
  setMemberNames(...args: [names: readonly string[]] | [name: string, member: MemberKey]): void {
    if (args.length === 2) return this.#state.members.rename(args[1], args[0]);
    const [names] = args;
    checkNameCount(names, this.numMembers);
    this.#state.members = new MemberList(
      this.#state.members.all.map((member, i) => ({ ...member, name: names[i]! })),
    );
  }

  /** An independent set of these members, in this order. */
  subset(members: MemberKey | readonly MemberKey[]): LabeledSignalSet<Definition> {
    const chosen = [members].flat().map((key) => copyMember(this.#state.members.at(key)));
    return new LabeledSignalSet({ ...this.#state, members: new MemberList(chosen) });
  }

  /** An independent set. No samples are copied, since a set never changes them. */
  copy(): LabeledSignalSet<Definition> {
    return this.subset(this.getMemberNames());
  }

  /** A new set of all the members of sets with equal definitions. Clashing members are renamed. */
  concatenate(...others: readonly LabeledSignalSet<Definition>[]): LabeledSignalSet<Definition> {
    const states = [this, ...others].map((set) => set.#state);
    checkSameLabels(states);
    return new LabeledSignalSet(joinStates(states, true));
  }

  /** A new set of all the members and definitions. Clashing member names are an error by default. */
  merge<Other extends LabelDefinition>(
    others: LabeledSignalSet<Other> | readonly LabeledSignalSet<Other>[],
    options: { readonly renameMembers?: boolean } = {},
  ): LabeledSignalSet<Definition | Other> {
    checkOptionNames("merge", ["renameMembers"], options);
    const states = [this.#state, ...[others].flat().map((set) => set.#state)];
    return new LabeledSignalSet(joinStates(states, options.renameMembers ?? false));
  }

  /** A member's signals in memory. For those in a file, use `readSignal`. */
  getSignal(member: MemberKey): MemberSignals {
    return signalsInMemory(this.#state.members.at(member), this.timeInformation);
  }

  /** Every member's signals and labels. */
  getLabeledSignal(): LabeledSignal<Definition>[];
  /** As `getSignal`, with the member's labels. */
  getLabeledSignal(member: MemberKey): LabeledSignal<Definition>;
  getLabeledSignal(member?: MemberKey): LabeledSignal<Definition> | LabeledSignal<Definition>[] {
    if (member === undefined)
      return this.getMemberNames().map((name) => this.getLabeledSignal(name));
    return { ...this.getSignal(member), labels: this.getLabelValues(member) };
  }

  /** A member's signals, from its file or from memory. */
  async readSignal(member: MemberKey): Promise<MemberSignals> {
    return readSignals(this.#state.members.at(member), this.timeInformation);
  }

  /** One of a member's signals as a source of one channel, to read by range. */
  async openSignal(member: MemberKey, channel = 0): Promise<SignalSource> {
    return openChannel(this.#state.members.at(member), this.timeInformation, channel);
  }

  toString(): string {
    return setText(this.#state);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  #slots(member: MemberKey) {
    return this.#state.members.at(member).slots;
  }

  #address(label: LabelPath): Address {
    return addressOf(this.#state.definitions, label);
  }
}
