import {
  checkOptionNames,
  type OptionSchema,
  quote,
  resolveOptions,
  suggest,
  TfmError,
} from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import { labelSpectrogramOptions } from "@tfm/dsp";
import type { LabelDataType, LabelDefinition, LabelPath, LabelType } from "./label-types.js";
import { checkedValue, frozenCopy, isRecord, LABEL_DATA_TYPES } from "./values.js";

/** All but a definition's name. By default it is a logical attribute. */
export type LabelDefinitionOptions<
  Type extends LabelType = LabelType,
  DataType extends LabelDataType = LabelDataType,
  Sublabel = unknown,
> = Partial<Pick<LabelDefinition<string, Type, DataType>, "labelType" | "labelDataType">> &
  Partial<
    Omit<
      LabelDefinition<string, LabelType, NoInfer<DataType>>,
      "name" | "labelType" | "labelDataType" | "sublabels"
    >
  > & { readonly sublabels?: readonly Sublabel[] };

export const LABEL_TYPES: readonly LabelType[] = ["attribute", "roi", "point", "roiTimeFrequency"];

type Plain = Pick<
  LabelDefinition,
  "labelType" | "labelDataType" | "description" | "tag" | "memberChannel"
>;

const SCHEMA: OptionSchema<Plain> = {
  labelType: {
    type: "string",
    enum: LABEL_TYPES,
    default: "attribute",
    description: "What it marks",
  },
  labelDataType: {
    type: "string",
    enum: LABEL_DATA_TYPES,
    default: "logical",
    description: "Its values",
  },
  description: { type: "string", default: "", description: "What it means" },
  tag: { type: "string", default: "", description: "A key of your own" },
  memberChannel: { type: "integer", minimum: 0, description: "The signal that it marks" },
};
const OTHER_OPTIONS = [
  "categories",
  "validationFunction",
  "defaultValue",
  "sublabels",
  "timeFrequencyOptions",
];

function refuse(name: string, fault: string): never {
  throw new TfmError("invalid-definition", `The label ${quote(name)} ${fault}`);
}

function checkedCategories(name: string, { labelDataType }: Plain, categories: unknown) {
  if (labelDataType !== "categorical") {
    return categories === undefined
      ? {}
      : refuse(
          name,
          `is ${labelDataType}, and only categorical labels have categories. Set labelDataType: "categorical".`,
        );
  }
  if (!Array.isArray(categories) || !categories.every((category) => typeof category === "string")) {
    refuse(
      name,
      `is categorical, so it needs categories: a list of strings, not ${quote(categories)}.`,
    );
  }
  if (new Set(categories).size < categories.length)
    refuse(name, "lists a category twice. List each once.");
  return { categories: frozenCopy(categories) };
}

function checkedSpectrogram(
  name: string,
  { labelType, memberChannel }: Plain,
  options: LabelDefinition["timeFrequencyOptions"],
) {
  if (labelType !== "roiTimeFrequency") {
    if (options === undefined && memberChannel === undefined) return {};
    refuse(
      name,
      `is of type ${labelType}. Only roiTimeFrequency labels have timeFrequencyOptions and a memberChannel.`,
    );
  }
  // Their content is checked when a map is made, as a plugin's type is known only then.
  if (options !== undefined && !(isRecord(options) && typeof options.type === "string")) {
    refuse(
      name,
      `has the timeFrequencyOptions ${quote(options)}. Make them with labelSpectrogramOptions().`,
    );
  }
  return {
    timeFrequencyOptions: frozenCopy(options ?? labelSpectrogramOptions()),
    memberChannel: memberChannel ?? 0,
  };
}

/** Checked copies of definitions whose names differ. One alone counts as a list. */
export function checkedDefinitions(given: unknown): readonly LabelDefinition[] {
  const names = new Set<string>();
  return Object.freeze(
    [given].flat().map((definition) => {
      if (!isRecord(definition)) {
        throw new TfmError(
          "invalid-definition",
          `${quote(definition)} is not a label definition. Make one with signalLabelDefinition().`,
        );
      }
      const { name, ...options } = definition as unknown as LabelDefinition;
      if (names.has(name))
        throw new TfmError("duplicate-label", `Two labels are named ${quote(name)}. Rename one.`);
      names.add(name);
      return define(name, options);
    }),
  );
}

function define(name: string, options: LabelDefinitionOptions): LabelDefinition {
  if (typeof name !== "string" || name.trim() === "")
    refuse(name, "needs a name: a string that is not empty.");
  const owner = `The label ${quote(name)}`;
  checkOptionNames(owner, [...Object.keys(SCHEMA), ...OTHER_OPTIONS], options);
  const {
    categories,
    validationFunction,
    defaultValue = null,
    sublabels = [],
    timeFrequencyOptions,
    ...rest
  } = options;
  const plain = resolveOptions<Plain>(owner, SCHEMA, rest);
  if (validationFunction !== undefined && typeof validationFunction !== "function") {
    refuse(
      name,
      `has the validationFunction ${quote(validationFunction)}. Give a function from a value to true or false.`,
    );
  }
  const definition: LabelDefinition = {
    name,
    ...plain,
    ...checkedCategories(name, plain, categories),
    ...(validationFunction && { validationFunction }),
    defaultValue: null,
    sublabels: checkedDefinitions(sublabels),
    ...checkedSpectrogram(name, plain, timeFrequencyOptions),
  };
  const nested = definition.sublabels.find((sublabel) => sublabel.sublabels.length > 0);
  if (nested)
    refuse(
      name,
      `has the sublabel ${quote(nested.name)}, which has sublabels of its own. They go one level deep.`,
    );
  return Object.freeze({ ...definition, defaultValue: checkedValue(definition, defaultValue) });
}

/** Describes a label: what it marks, what values it takes, and its sublabels. */
export function signalLabelDefinition<
  const Name extends string,
  Type extends LabelType = "attribute",
  DataType extends LabelDataType = "logical",
  Sublabel extends LabelDefinition = never,
>(
  name: Name,
  options: LabelDefinitionOptions<Type, DataType, Sublabel> = {},
): NoInfer<LabelDefinition<Name, Type, DataType, Sublabel>> {
  options = withoutIndex(options, arguments);
  return define(name, options) as LabelDefinition<Name, Type, DataType, Sublabel>;
}

export function findDefinition(
  definitions: readonly LabelDefinition[],
  name: unknown,
  parent?: string,
): LabelDefinition {
  const found = definitions.find((definition) => definition.name === name);
  if (found) return found;
  const subject = parent === undefined ? "There is no label" : `${quote(parent)} has no sublabel`;
  const choices = suggest(
    String(name),
    definitions.map((definition) => definition.name),
  );
  throw new TfmError("unknown-label", `${subject} ${quote(name)}. ${choices}`);
}

/** The definitions along a path. `label` is the one at its end. */
export interface Address {
  readonly label: LabelDefinition;
  readonly parent?: LabelDefinition;
}

export function addressOf(definitions: readonly LabelDefinition[], path: LabelPath): Address {
  if (!Array.isArray(path) || path.length !== 2)
    return { label: findDefinition(definitions, path) };
  const parent = findDefinition(definitions, path[0]);
  return { parent, label: findDefinition(parent.sublabels, path[1], parent.name) };
}
