import { type ByteSource, TfmError } from "@tfm/core";

const MOST_MEBIBYTES = 256;
const DEEPEST_NESTING = 64;

/** SigMF asks for UTF-8, but Windows shells and editors also save UTF-16. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder().decode(bytes);
}

function nestsTooDeeply(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length && depth <= DEEPEST_NESTING; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += character === "\\" ? 1 : 0;
    else if (character === "[" || character === "{") depth++;
    else if (character === "]" || character === "}") depth--;
  }
  return depth > DEEPEST_NESTING;
}

/** Parses a JSON file, within limits of size and nesting. */
export async function readJson(source: ByteSource): Promise<unknown> {
  const file = source.name;
  if (source.size > MOST_MEBIBYTES * 2 ** 20) {
    const message = `The metadata is larger than the limit of ${MOST_MEBIBYTES} MiB. Check that this is not the data file.`;
    throw new TfmError("file-too-large", message, { file });
  }
  const text = decode(await source.read(0, source.size));
  if (nestsTooDeeply(text)) {
    const message = `The JSON is nested more than ${DEEPEST_NESTING} levels deep. Remove the deepest fields.`;
    throw new TfmError("nested-too-deeply", message, { file });
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/[\s\p{Cc}]+/gu, " ");
    const position = /at position (\d+)/.exec(reason)?.[1];
    const line = position ? text.slice(0, Number(position)).split("\n").length : undefined;
    const message = `This is not valid JSON (${reason}). Fix it in a text editor.`;
    throw new TfmError("invalid-json", message, { file, line, cause });
  }
}
