import { labelPathFor } from "@tfm/viewer/internal";
import * as vscode from "vscode";

const exists = (uri: vscode.Uri) =>
  vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );

/** The files that were made here, and that the user has never saved. */
const unsaved = new Set<string>();

/** Makes the file if it is not there. Empty, it takes its format from its name with the first box. */
export async function openLabels(uri: vscode.Uri): Promise<void> {
  if (!(await exists(uri))) {
    await vscode.workspace.fs.writeFile(uri, new Uint8Array());
    unsaved.add(uri.toString());
  }
  await vscode.commands.executeCommand("vscode.openWith", uri, "tfm.preview");
}

export const keepLabels = ({ uri }: vscode.TextDocument): boolean => unsaved.delete(uri.toString());

/** An empty label file says that there is nothing to hear, which a mere look at a recording must not. */
export async function dropUnusedLabels({ uri, isDirty }: vscode.TextDocument): Promise<void> {
  if (isDirty || !unsaved.delete(uri.toString()) || !(await exists(uri))) return;
  if ((await vscode.workspace.fs.stat(uri)).size === 0) await vscode.workspace.fs.delete(uri);
}

/** Opens the labels beside a recording, or new ones. */
export async function labelRecording(given: vscode.Uri | undefined): Promise<void> {
  const active = vscode.window.tabGroups.activeTabGroup.activeTab?.input as
    { uri?: vscode.Uri } | undefined;
  const isRecording = active?.uri && !/\.(?:txt|csv|tsv|json|md)$/i.test(active.uri.path);
  const recording =
    given ??
    (isRecording
      ? active.uri
      : (await vscode.window.showOpenDialog({ title: "Pick a recording to label" }))?.[0]);
  if (!recording) return;
  const stem = recording.fsPath.replace(/\.[^./\\]+$/, "");
  const usual = vscode.Uri.file(labelPathFor(recording.fsPath));
  for (const uri of [
    usual,
    ...[".txt", ".csv", ".TextGrid"].map((ending) => vscode.Uri.file(stem + ending)),
  ])
    if (await exists(uri)) return openLabels(uri);
  return openLabels(usual);
}
