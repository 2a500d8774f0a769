// A name with options as one text, such as `heat:sigma=3,edges=true`.
import { TfmError } from "./errors.js";
import type { OptionSchema, OptionSpec } from "./options.js";
import { quote } from "./wording.js";

/** Only a comma before `key=` starts an option, so that text may hold commas. */
const NEXT_OPTION = /,(?=[^=,]*=)/;

export function withOptionsText(name: string, options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const pairs = given.map(([key, value]) => `${key}=${String(value)}`);
  return pairs.length > 0 ? `${name}:${pairs.join(",")}` : name;
}

/** What does not fit its type stays text, for `resolveOptions` to refuse. */
function valueOf(text: string, spec: OptionSpec | undefined): unknown {
  if (spec?.type === "string" || text === "") return text;
  if (text === "true" || text === "false") return text === "true";
  return Number.isNaN(Number(text)) ? text : Number(text);
}

/** The options in the part after the colon. `owner` names what they are for. */
export function parseOptionsText(owner: string, schema: OptionSchema, text: string): object {
  const pairs = text.trim() === "" ? [] : text.split(NEXT_OPTION);
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.indexOf("=");
      if (at < 0)
        throw new TfmError("invalid-option", `${owner}: write ${quote(pair)} as key=value.`);
      const key = pair.slice(0, at).trim();
      return [key, valueOf(pair.slice(at + 1).trim(), schema[key])];
    }),
  );
}
