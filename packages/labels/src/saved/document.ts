// The structure of a *.tfm.json file, as schema/labeled-set.schema.json describes it.
import { type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import { isJsonObject, type JsonObject, parseJson } from "@tfm/core/text";
import { checkedDefinitions } from "../set/definition.js";
import type { LabelDefinition } from "../set/label-types.js";
import type { TimeInformation } from "../set/time-information.js";
import { reviveExactly } from "./exact-json.js";

export const FORMAT_NAME = "tfm-labeled-set";
export const FORMAT_VERSION = 1;

/** Paths are relative to the saved file, with forward slashes. */
export interface SavedSignal {
  /** A NumPy file of one dimension. */
  readonly path: string;
  readonly name?: string;
  readonly sampleRate?: number;
  readonly centerFrequency?: number;
  readonly startTime?: number;
  /** A NumPy file of each sample's time. Rate and start then follow from it, if it is even. */
  readonly times?: string;
}

export interface SavedMember {
  readonly name: string;
  readonly sampleTime?: number;
  /** A member has a file with its options, or signals. */
  readonly file?: string;
  readonly fileOptions?: JsonObject;
  readonly signals?: readonly SavedSignal[];
  readonly attributes?: JsonObject;
}

export interface SavedHeader {
  readonly description: string;
  readonly timeInformation: TimeInformation;
  /** These three are present if all members share them. `timeValues` is a path. */
  readonly sampleRate?: number;
  readonly sampleTime?: number;
  readonly timeValues?: string;
}

/** An item of one of the file's lists, with the line where it starts. */
export interface Lined<Item> {
  readonly item: Item;
  readonly line: number;
}

export interface SavedSet extends SavedHeader {
  readonly definitions: readonly LabelDefinition[];
  readonly members: readonly Lined<SavedMember>[];
  /** Not yet checked: each has `member`, `label` and the row's own keys. */
  readonly regions: readonly Lined<JsonObject>[];
}

const text = { type: "string", description: "" } as const;
const number = { type: "number", description: "" } as const;
const positive = { ...number, exclusiveMinimum: 0 } as const;
const KINDS = ["none", "sampleRate", "sampleTime", "timeValues", "inherent"];

const HEADER: OptionSchema<SavedHeader> = {
  description: { ...text, default: "" },
  timeInformation: { ...text, enum: KINDS, default: "none" },
  sampleRate: positive,
  sampleTime: positive,
  timeValues: text,
};
const SIGNAL: OptionSchema<Partial<SavedSignal>> = {
  path: text,
  name: text,
  sampleRate: positive,
  centerFrequency: number,
  startTime: number,
  times: text,
};

/** Gives errors from `work` a line. Whatever is wrong there is wrong with the file, not with a flag. */
export function atLine<Result>(line: number | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof TfmError) || cause.file !== undefined) throw cause;
    const code = cause.code.endsWith("-option") ? "invalid-labeled-set" : cause.code;
    throw new TfmError(code, cause.detail, { line: cause.line ?? line, cause });
  }
}

function refuse(subject: string, value: unknown, expected: string): never {
  throw new TfmError(
    "invalid-labeled-set",
    `${subject} is ${quote(value)}, but must be ${expected}. Correct it, or save the set again.`,
  );
}

const asObject = (value: unknown, subject: string): JsonObject =>
  isJsonObject(value) ? value : refuse(subject, value, "an object");

function checkedMember({
  fileOptions = {},
  attributes = {},
  signals,
  ...plain
}: JsonObject): SavedMember {
  const member = resolveOptions<Partial<Pick<SavedMember, "name" | "sampleTime" | "file">>>(
    "A member",
    { name: text, sampleTime: positive, file: text },
    plain,
  );
  const name = member.name ?? refuse("A member's name", undefined, "text");
  const labeled = { ...member, name, attributes: asObject(attributes, "attributes") };
  if (member.file !== undefined)
    return { ...labeled, fileOptions: asObject(fileOptions, "fileOptions") };
  if (!Array.isArray(signals) || signals.length === 0)
    refuse("signals", signals, "a list of signals, in a member without a file");
  return {
    ...labeled,
    signals: signals.map((given) => {
      const signal = resolveOptions<Partial<SavedSignal>>(
        "A signal",
        SIGNAL,
        asObject(given, "A signal"),
      );
      return { ...signal, path: signal.path ?? refuse("A signal's path", undefined, "text") };
    }),
  };
}

function checkVersion(format: unknown, version: unknown): void {
  if (format !== FORMAT_NAME) refuse('"format"', format, quote(FORMAT_NAME));
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const message = `This set was saved in format version ${version}, and this tfm reads up to version ${FORMAT_VERSION}. Upgrade tfm.`;
    throw new TfmError("newer-format-version", message);
  }
  if (version !== FORMAT_VERSION) refuse('"formatVersion"', version, String(FORMAT_VERSION));
}

export function readDocument(content: string): SavedSet {
  const { value, itemLines } = parseJson(content);
  const { format, formatVersion, $schema, definitions, members, regions, ...header } = asObject(
    value,
    "The file's content",
  );
  checkVersion(format, formatVersion);
  function listOf<Item>(
    key: string,
    list: unknown,
    check: (item: JsonObject) => Item,
  ): Lined<Item>[] {
    if (!Array.isArray(list)) refuse(quote(key), list, "a list");
    return list.map((given, i) => {
      const line = itemLines.get(key)![i]!;
      return { line, item: atLine(line, () => check(asObject(reviveExactly(given), "This item"))) };
    });
  }
  return atLine(undefined, () => ({
    ...resolveOptions<SavedHeader>("A saved set", HEADER, header),
    definitions: checkedDefinitions(
      listOf("definitions", definitions, (item) => checkedDefinitions(item)[0]!).map(
        ({ item }) => item,
      ),
    ),
    members: listOf("members", members, checkedMember),
    regions: listOf("regions", regions, (item) => item),
  }));
}
