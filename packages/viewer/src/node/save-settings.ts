import { dirname, join, relative } from "node:path";
import { findConfig, saveConfig } from "@tfm/project/node";
import type { Choices, DocumentState } from "../messages.js";

/** Saves what the user has set, and nothing that was only automatic. Gives a sentence that says so. */
export async function saveSettings(
  { path, root }: DocumentState,
  { recording, channel, signal, predictions, ...settings }: Choices,
): Promise<string> {
  const chosen = Object.entries<unknown>(settings).filter(([, value]) => value !== undefined);
  if (chosen.length === 0) return "You have changed no setting, so there is nothing to save.";
  const file = (await findConfig(dirname(path)))?.path ?? join(root, "tfm.config.json");
  await saveConfig(file, Object.fromEntries(chosen));
  return `Saved ${chosen.map(([name]) => name).join(", ")} to ${relative(root, file)}, for the whole project and the tfm command.`;
}
