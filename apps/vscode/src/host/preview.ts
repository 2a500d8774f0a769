import { Worker } from "node:worker_threads";
import type { TextEdit } from "@tfm/labels";
import type {
  Box,
  FromEngine,
  FromPreview,
  Scene,
  ToEngine,
  ToPreview,
} from "@tfm/viewer/internal";
import * as vscode from "vscode";
import { toDiagnostics } from "./diagnostics.js";
import type { Carry, Memory, Start } from "./memory.js";
import { openLabels } from "./open-labels.js";
import { pageFor } from "./page.js";

/** How long typing must pause, in ms, before the preview follows. */
const TYPING_PAUSE = 120;

/** A loose file in an empty window counts as trusted to VS Code, though nobody has vouched for its folder. */
export function trustedFoldersFor(uri: vscode.Uri): string[] {
  const { isTrusted, workspaceFolders = [] } = vscode.workspace;
  if (!isTrusted || !vscode.workspace.getWorkspaceFolder(uri)) return [];
  // A virtual folder's path, often "/", says nothing about the disk.
  return workspaceFolders.flatMap(({ uri }) => (uri.scheme === "file" ? uri.fsPath : []));
}

/** Joins one document, its webview and its engine. It passes messages on, and does what needs VS Code. */
export class Preview {
  readonly document: vscode.TextDocument;
  readonly panel: vscode.WebviewPanel;
  scene: Scene | undefined;
  view: Box | undefined;
  readonly #engine: Worker;
  readonly #memory: Memory;
  #start: Start;
  #typing: NodeJS.Timeout | undefined;

  constructor(
    document: vscode.TextDocument,
    panel: vscode.WebviewPanel,
    extension: vscode.Uri,
    diagnostics: vscode.DiagnosticCollection,
    memory: Memory,
    start: Start,
  ) {
    this.#memory = memory;
    this.#start = start;
    this.document = document;
    this.panel = panel;
    this.#engine = new Worker(vscode.Uri.joinPath(extension, "dist/node/engine.js").fsPath, {
      execArgv: [],
    });
    this.#engine.on("error", (error) =>
      this.#tell({
        kind: "trouble",
        message: `The preview stopped: ${error.message}. Open it again.`,
        needsRecording: false,
        recordings: [],
      }),
    );
    this.#engine.on("message", (message: FromEngine) => {
      if (message.kind === "problems")
        diagnostics.set(document.uri, toDiagnostics(message.problems, document));
      else if (message.kind === "textEdits") void this.#apply(message.version, message.edits);
      else this.#tell(message);
      if (message.kind === "scene") this.scene = message.scene;
      if (message.kind === "scene") this.guardSaving();
    });

    const configs = vscode.workspace.createFileSystemWatcher("**/tfm.config.json");
    const subscriptions = vscode.Disposable.from(
      configs,
      ...[configs.onDidChange, configs.onDidCreate, configs.onDidDelete].map((event) =>
        event(() => this.#sendDocument()),
      ),
      vscode.workspace.onDidSaveTextDocument((saved) => saved === document && this.#sendDocument()),
      panel.onDidChangeViewState(() => this.guardSaving()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.#sendDocument()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.#sendDocument()),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.document !== document) return;
        clearTimeout(this.#typing);
        this.#typing = setTimeout(() => this.#sendDocument(), TYPING_PAUSE);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections, kind }) => {
        // Selections that the preview itself made have no kind, or that of a command.
        const isByUser =
          kind === vscode.TextEditorSelectionChangeKind.Keyboard ||
          kind === vscode.TextEditorSelectionChangeKind.Mouse ||
          !panel.active;
        if (textEditor.document === document && isByUser)
          this.#tell({ kind: "cursor", line: selections[0]!.active.line + 1 });
      }),
      panel.webview.onDidReceiveMessage((message: FromPreview | Carry) =>
        this.#handle(message).catch((error: unknown) =>
          this.#tell({
            kind: "refused",
            message: error instanceof Error ? error.message : String(error),
          }),
        ),
      ),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      clearTimeout(this.#typing);
      this.#engine.removeAllListeners("message");
      void this.#engine.terminate();
    });
    panel.webview.options = { enableScripts: true, localResourceRoots: [] };
    panel.webview.html = pageFor(extension, start.state);
    this.#sendDocument();
  }

  async pickRecording(): Promise<void> {
    const [picked] =
      (await vscode.window.showOpenDialog({
        defaultUri: vscode.Uri.joinPath(this.document.uri, ".."),
        title: "Pick the recording of these labels",
      })) ?? [];
    if (picked) this.#tell({ kind: "signal", path: picked.fsPath });
  }

  async pickPredictions(): Promise<void> {
    const [picked] =
      (await vscode.window.showOpenDialog({
        defaultUri: vscode.Uri.file(this.#start.root),
        canSelectFiles: false,
        canSelectFolders: true,
        title: "Pick the folder of a model's label files",
      })) ?? [];
    if (picked) this.#tell({ kind: "review", path: picked.fsPath });
  }

  /** VS Code writes a file on Ctrl+S even without changes, in the encoding that it guessed. */
  guardSaving(): void {
    const isGuarded = this.scene?.readOnly !== undefined && !this.document.isDirty;
    if (this.panel.active)
      void vscode.commands.executeCommand("setContext", "tfm.isReadOnly", isGuarded);
  }

  async openText(): Promise<void> {
    await vscode.commands.executeCommand(
      "vscode.openWith",
      this.document.uri,
      "default",
      vscode.ViewColumn.Beside,
    );
  }

  #tell(message: ToPreview): void {
    void this.panel.webview.postMessage(message);
  }

  #ask(message: ToEngine): void {
    this.#engine.postMessage(message);
  }

  #sendDocument(): void {
    const { uri, version, isDirty } = this.document;
    this.#ask({
      kind: "document",
      document: {
        path: uri.fsPath,
        text: this.document.getText(),
        version,
        isDirty,
        root: this.#start.root,
        trustedFolders: trustedFoldersFor(uri),
      },
    });
  }

  async #handle(message: FromPreview | Carry): Promise<void> {
    switch (message.kind) {
      case "ready":
      case "choose":
        this.#ask({ kind: "choose", choices: message.choices });
        return;
      case "view":
        this.view = message;
        return;
      case "reveal": {
        this.#reveal(message.line);
        return;
      }
      case "carry":
        this.#start = { root: this.#start.root, state: message.state };
        this.#memory.keep(this.#start.root, message.state);
        return;
      case "open":
        this.#memory.expect(message.path, this.#start);
        return openLabels(vscode.Uri.file(message.path));
      case "pickPredictions":
        return this.pickPredictions();
      case "pickRecording":
        return this.pickRecording();
      case "openText":
        return this.openText();
      case "save":
      case "undo":
      case "redo":
      case "revert":
      case "saveAside":
        return;
      default:
        this.#ask(message);
    }
  }

  #reveal(line: number): void {
    for (const editor of vscode.window.visibleTextEditors.filter(
      ({ document }) => document === this.document,
    )) {
      const start = new vscode.Position(Math.max(0, line - 1), 0);
      editor.selection = new vscode.Selection(start, start);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  async #apply(version: number, edits: readonly TextEdit[]): Promise<void> {
    const { document } = this;
    const change = new vscode.WorkspaceEdit();
    for (const { start, end, text } of edits)
      change.replace(
        document.uri,
        new vscode.Range(document.positionAt(start), document.positionAt(end)),
        text,
      );
    if (document.version === version && (await vscode.workspace.applyEdit(change))) {
      this.#sendDocument();
      return;
    }
    this.#tell({
      kind: "refused",
      message: "The edit was not made, as the text changed meanwhile or is read-only.",
    });
  }
}
