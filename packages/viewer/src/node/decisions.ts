// What a reviewer has decided of a file's predictions, kept beside it so that the review can be resumed.
import { readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { TfmError } from "@tfm/core";
import { writeFiles } from "@tfm/core/node";
import { isJsonObject, parseJson } from "@tfm/core/text";

const REVIEW_VERSION = 1;

export type Decision = "accepted" | "rejected";

const pathOf = (predictions: string) =>
  join(dirname(predictions), ".tfm-review", `${basename(predictions)}.json`);

/** By each prediction's key. */
export async function readDecisions(predictions: string): Promise<Map<string, Decision>> {
  const file = pathOf(predictions);
  const text = await readFile(file, "utf8").catch(() => undefined);
  if (text === undefined) return new Map();
  const { value } = parseJson(text);
  if (
    isJsonObject(value) &&
    value.formatVersion === REVIEW_VERSION &&
    isJsonObject(value.decisions)
  )
    return new Map(Object.entries(value.decisions as Record<string, Decision>));
  throw new TfmError(
    "invalid-review",
    `${file} is damaged, or from a newer tfm. Upgrade tfm, or move it away.`,
  );
}

/** Reads them again first, as another window may have added some. */
export async function saveDecision(
  predictions: string,
  key: string,
  decision: Decision | null,
): Promise<void> {
  const decisions = await readDecisions(predictions);
  if (decision) decisions.set(key, decision);
  else decisions.delete(key);
  const content = { formatVersion: REVIEW_VERSION, decisions: Object.fromEntries(decisions) };
  await writeFiles({ [pathOf(predictions)]: `${JSON.stringify(content, null, 1)}\n` });
}
