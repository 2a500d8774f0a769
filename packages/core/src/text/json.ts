import { TfmError } from "../errors.js";
import { quote } from "../wording.js";
import { lineAt } from "./decode.js";
import { DEEPEST_JSON } from "./limits.js";

/** A JSON object whose values are yet to be checked. */
export type JsonObject = Readonly<Record<string, unknown>>;

/** Parsed JSON, with lines for messages. */
export interface JsonDocument {
  readonly value: unknown;
  /** For each list directly under the root object, by its key, the line where each item starts. */
  readonly itemLines: ReadonlyMap<string, readonly number[]>;
}

const LITERAL = /^(?:true|false|null|-?\d[\d.eE+-]*)$/;

/** Whether a parsed value is an object, and neither a list nor null. */
export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function invalid(cause: string, line: number): TfmError {
  const message = `This is not valid JSON: ${cause}. Correct it, or export the file again.`;
  return new TfmError("invalid-json", message, { line });
}

/** Just past the string that opens at `open`. */
function stringEnd(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && !'"\r\n'.includes(text[at]!)) at += text[at] === "\\" ? 2 : 1;
  return text[at] === '"' ? at + 1 : -1;
}

/**
 * Finds the items' lines, by key as written. Also refuses deep nesting, and the mistakes for which
 * JSON.parse gives no position.
 */
function scan(text: string): Map<string, number[]> {
  const itemLines = new Map<string, number[]>();
  const tokens = /\r\n?|[\n"{}[\],:]|[^ \t\r\n"{}[\],:]+/g;
  let [line, depth, previous, key] = [1, 0, "", ""];
  let items: number[] | undefined;
  for (let match; (match = tokens.exec(text));) {
    const [token] = match;
    if ("\r\n".includes(token)) {
      line++;
      continue;
    }
    if (depth === 2 && (previous === "[" || previous === ",") && token !== "]") items?.push(line);
    if (token === '"') {
      const end = stringEnd(text, match.index);
      if (end < 0) throw invalid("a quote is not closed", line);
      if (depth === 1 && previous !== ":") key = text.slice(match.index, end);
      tokens.lastIndex = end;
    } else if (token === "{" || token === "[") {
      if (++depth > DEEPEST_JSON) {
        const message = `The JSON is nested more than ${DEEPEST_JSON} deep. Remove the entry that is.`;
        throw new TfmError("nested-too-deep", message, { line });
      }
      if (depth === 2) items = token === "[" && key !== "" ? [] : undefined;
      if (depth === 2 && items) itemLines.set(key, items);
    } else if ("}],:".includes(token) && token.length === 1) {
      if (previous === "," || previous === ":") {
        throw invalid(`${quote(token)} follows ${quote(previous)}`, line);
      }
      if (token === "}" || token === "]") depth--;
    } else if (!LITERAL.test(token)) throw invalid(`${quote(token)} is not a value`, line);
    previous = token;
  }
  if (depth > 0 || previous === "") throw invalid("it ends too soon", line);
  return itemLines;
}

/** Parses JSON, with a line for each syntax error. */
export function parseJson(text: string): JsonDocument {
  const lists = [...scan(text)];
  try {
    const value: unknown = JSON.parse(text);
    const itemLines = new Map(lists.map(([key, lines]) => [JSON.parse(key) as string, lines]));
    return { value, itemLines };
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    const cause = `${quote(text.slice(position, position + 20))} is not expected`;
    throw invalid(cause, lineAt(text, position));
  }
}
