import * as vscode from "vscode";
import { exportFolder, openDemo, saveFigure, saveMask } from "./commands.js";
import { Memory } from "./memory.js";
import { dropUnusedLabels, keepLabels, labelRecording } from "./open-labels.js";
import { Preview } from "./preview.js";
import { commandRunner } from "./run-command.js";

export function activate({
  extensionUri,
  globalStorageUri,
  subscriptions,
  workspaceState,
}: vscode.ExtensionContext): void {
  const previews = new Set<Preview>();
  const diagnostics = vscode.languages.createDiagnosticCollection("tfm");
  const log = vscode.window.createOutputChannel("tfm");
  const memory = new Memory(workspaceState);
  const run = commandRunner(extensionUri, log);

  const provider: vscode.CustomTextEditorProvider = {
    async resolveCustomTextEditor(document, panel, cancellation) {
      const workspace = vscode.workspace.getWorkspaceFolder(document.uri)?.uri.fsPath;
      const start = await memory.startOf(document.uri.fsPath, workspace);
      if (cancellation.isCancellationRequested) return;
      const preview = new Preview(document, panel, extensionUri, diagnostics, memory, start);
      previews.add(preview);
      panel.onDidDispose(() => {
        previews.delete(preview);
        if ([...previews].some((other) => other.document === document)) return;
        diagnostics.delete(document.uri);
        void dropUnusedLabels(document);
      });
    },
  };

  const inPreview = (action: (preview: Preview) => Promise<void>) => () => {
    const active = [...previews].find(({ panel }) => panel.active);
    return active && action(active);
  };
  const commands: Record<string, (uri?: vscode.Uri) => unknown> = {
    openPreview: (uri = vscode.window.activeTextEditor?.document.uri) =>
      uri &&
      vscode.commands.executeCommand(
        "vscode.openWith",
        uri,
        "tfm.preview",
        vscode.ViewColumn.Beside,
      ),
    openText: inPreview((preview) => preview.openText()),
    pickRecording: inPreview((preview) => preview.pickRecording()),
    labelRecording,
    reviewPredictions: inPreview((preview) => preview.pickPredictions()),
    keepAsItIs: () =>
      vscode.window.showInformationMessage(
        "This preview is read-only, so the file was left as it is.",
      ),
    saveFigure: inPreview((preview) => saveFigure(preview, run)),
    saveMask: inPreview((preview) => saveMask(preview, run)),
    exportFolder: (uri) => exportFolder(uri, run),
    openDemo: () => openDemo(globalStorageUri, run),
  };

  subscriptions.push(
    diagnostics,
    log,
    vscode.workspace.onDidSaveTextDocument(keepLabels),
    // One is the default for unmistakable names, and the other is only ever offered.
    ...["tfm.labels", "tfm.preview"].map((type) =>
      vscode.window.registerCustomEditorProvider(type, provider, {
        supportsMultipleEditorsPerDocument: true,
      }),
    ),
    ...Object.entries(commands).map(([name, action]) =>
      vscode.commands.registerCommand(`tfm.${name}`, action),
    ),
  );
}
