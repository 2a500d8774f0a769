import { findPlugin, type OptionSchema, resolveOptions, TfmError } from "@tfm/core";
import { parseOptionsText } from "@tfm/core/internal";
import { listMaskFormats } from "./formats/index.js";
import type { MaskFormat } from "./mask-format.js";
import type { MaskProperties } from "./properties.js";

/** A mask format, and its options with their defaults. */
export interface ChosenFormat {
  readonly format: MaskFormat;
  readonly options: Readonly<Record<string, unknown>>;
}

type Choice = Pick<MaskProperties, "maskFormat" | "maskFormatOptions" | "registry">;

function findFormat({ maskFormat = "pixel", registry }: Choice): [MaskFormat, string] {
  if (typeof maskFormat === "object") return [maskFormat, ""];
  const [name = "", ...rest] =
    typeof maskFormat === "string" ? maskFormat.split(":") : [maskFormat];
  return [findPlugin("mask format", listMaskFormats(registry), name), rest.join(":")];
}

/** Options may follow a name, as in `heat:sigma=3`. Those of `maskFormatOptions` win over them. */
export function chooseMaskFormat(choice: Choice): ChosenFormat {
  const [format, text] = findFormat(choice);
  const owner = `The ${format.name} mask format`;
  const schema: OptionSchema = { ...format.options };
  const given = { ...parseOptionsText(owner, schema, text), ...choice.maskFormatOptions };
  if (Object.keys(schema).length === 0 && Object.keys(given).length > 0)
    throw new TfmError("unknown-option", `${owner} has no options. Give its name alone.`);
  return { format, options: Object.freeze(resolveOptions(owner, schema, given)) };
}
