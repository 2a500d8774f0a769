import { basename, sep } from "node:path";
import { listDatasetFormats } from "@tfm/dataset";
import { findConfig } from "@tfm/project/node";
import { trustedPluginPaths } from "@tfm/viewer/internal/node";
import * as vscode from "vscode";
import { figureFlags, maskFlags } from "./command-flags.js";
import { type Preview, trustedFoldersFor } from "./preview.js";
import type { RunCommand } from "./run-command.js";

/** The command reads the file, so unsaved edits would be missed. */
async function isSaved(document: vscode.TextDocument): Promise<boolean> {
  if (!document.isDirty) return true;
  const choice = await vscode.window.showWarningMessage(
    `${basename(document.uri.fsPath)} has unsaved changes.`,
    { modal: true },
    "Save and Continue",
  );
  return choice !== undefined && document.save();
}

async function saveAs(
  { document, scene }: Preview,
  ending: string,
  options: vscode.SaveDialogOptions,
) {
  if (!scene || !(await isSaved(document))) return undefined;
  const defaultUri = vscode.Uri.joinPath(
    document.uri,
    "..",
    basename(document.uri.fsPath).split(".")[0]! + ending,
  );
  const target = await vscode.window.showSaveDialog({ defaultUri, ...options });
  return (
    target && {
      target,
      args: [document.uri.fsPath, `--out=${target.fsPath}`, ...maskFlags(scene)],
      scene,
    }
  );
}

export async function saveFigure(preview: Preview, run: RunCommand): Promise<void> {
  const chosen = await saveAs(preview, ".png", {
    title: "Save the figure of this view",
    filters: { Figures: ["png", "svg"] },
  });
  if (!chosen) return;
  const args = [...chosen.args, ...figureFlags(chosen.scene, preview.view)];
  if (await run("Drawing the figure", ["plot", ...args])) {
    await vscode.commands.executeCommand("vscode.open", chosen.target, vscode.ViewColumn.Beside);
  }
}

export async function saveMask(preview: Preview, run: RunCommand): Promise<void> {
  const chosen = await saveAs(preview, "-mask", {
    title: "Name a folder for map.npy, mask.npy, mask.json and figure.png",
  });
  if (chosen && (await run("Writing the mask", ["mask", ...chosen.args]))) {
    void vscode.window.showInformationMessage(
      `Saved the mask in ${vscode.workspace.asRelativePath(chosen.target)}.`,
    );
  }
}

export async function exportFolder(given: vscode.Uri | undefined, run: RunCommand): Promise<void> {
  const folder =
    given ??
    (
      await vscode.window.showOpenDialog({
        canSelectFiles: false,
        canSelectFolders: true,
        title: "Pick a folder of recordings and labels",
      })
    )?.[0];
  if (!folder) return;
  for (const document of vscode.workspace.textDocuments)
    if (document.uri.fsPath.startsWith(folder.fsPath + sep) && !(await isSaved(document))) return;
  const trusted = trustedFoldersFor(folder);
  const config = trusted.length > 0 ? await findConfig(folder.fsPath) : undefined;
  // The command warns of those that it is not given.
  const pluginPaths = (config && (await trustedPluginPaths(config, trusted))) ?? [];
  const plugins = pluginPaths.map((path) => `--plugin=${path}`);
  // A plugin's format is known here only by the name in the config, as plugins run in threads alone.
  const configured =
    config?.settings.format === undefined
      ? []
      : [{ label: config.settings.format, description: "from tfm.config.json" }];
  const builtIn = listDatasetFormats().filter(({ name }) => name !== configured[0]?.label);
  const formats = [
    ...configured,
    ...builtIn.map(({ name, description }) => ({ label: name, description })),
  ];
  const format = await vscode.window.showQuickPick(formats, {
    placeHolder: "Pick a format. Other settings come from tfm.config.json",
  });
  if (!format) return;
  const out = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder, `training-set-${format.label}`),
    title: "Name a folder for the training set",
  });
  if (
    !out ||
    !(await run("Exporting", [
      "export",
      folder.fsPath,
      `--out=${out.fsPath}`,
      `--format=${format.label}`,
      ...plugins,
    ]))
  )
    return;
  void vscode.window.showInformationMessage(`Exported to ${vscode.workspace.asRelativePath(out)}.`);
  const page = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(out, "index.html"));
  const panel = vscode.window.createWebviewPanel(
    "tfm.set",
    basename(out.fsPath),
    vscode.ViewColumn.Active,
    { localResourceRoots: [] },
  );
  panel.webview.html = new TextDecoder().decode(page);
}

export async function openDemo(storage: vscode.Uri, run: RunCommand): Promise<void> {
  const folder = vscode.Uri.joinPath(vscode.Uri.file(storage.fsPath), "demo");
  const labels = vscode.Uri.joinPath(folder, "recordings/woodland_dawn.Table.1.selections.txt");
  const exists = await vscode.workspace.fs.stat(labels).then(
    () => true,
    () => false,
  );
  if (exists || (await run("Generating the demo set", ["demo", `--out=${folder.fsPath}`]))) {
    await vscode.commands.executeCommand("vscode.openWith", labels, "tfm.labels");
  }
}
