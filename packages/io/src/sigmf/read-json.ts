import type { ByteSource } from "@tfm/core";
import { parseJson } from "@tfm/core/text";
import { inFile, readText } from "../read-text.js";

/** Parses a JSON file, within limits of size and nesting. */
export async function readJson(source: ByteSource): Promise<unknown> {
  const { text } = await readText(source, "Check that this is not the data file.");
  return inFile(source.name, () => parseJson(text).value);
}
