// One page of `tfm view`: it joins the page to an engine and a document, as VS Code does in the editor.
import { basename, dirname } from "node:path";
import { TfmError } from "@tfm/core";
import type { Choices, FromEngine, FromPreview, ToPreview } from "@tfm/viewer/internal";
import { Engine } from "@tfm/viewer/internal/node";
import type { LabelDocument } from "./label-document.js";
import type { Workspace } from "./workspace.js";

/** In ms, between two looks at the file on the disk. */
const WATCH_PAUSE = 1000;

/** Those that change what the engine is shown, and so must keep their order. */
const OF_DOCUMENT = ["ready", "choose", "open", "save", "undo", "redo", "revert", "saveAside"];
const FOR_ENGINE = [
  "tiles",
  "edit",
  "sound",
  "details",
  "tighten",
  "decide",
  "gallery",
  "saveSettings",
];

export class Session {
  readonly #workspace: Workspace;
  readonly #trustedFolders: readonly string[];
  readonly #engine: Engine;
  readonly #watch: NodeJS.Timeout;
  #document: LabelDocument | undefined;
  #turn = Promise.resolve();
  /** Until the page is ready: what there is to tell it, if it has the choices that were expected. */
  #early: { readonly choices: string; readonly messages: ToPreview[] } | undefined;
  /** Sends to the page, once there is one. */
  send: (message: ToPreview) => void = () => undefined;

  constructor(workspace: Workspace, pluginPaths: readonly string[]) {
    this.#workspace = workspace;
    this.#trustedFolders =
      pluginPaths.length > 0 ? [workspace.root, ...pluginPaths.map((path) => dirname(path))] : [];
    this.#engine = new Engine((message) => this.#hear(message), {
      findDamage: ({ path, text }) => {
        const reason = workspace.documents.get(path)?.damage;
        return Promise.resolve(reason === undefined ? undefined : { reason, text });
      },
      whereProblemsAre: "See the list under Labels.",
      whenPluginsRun: "Start tfm view with --trust-plugins to run them.",
    });
    workspace.listeners.add(this.#show);
    this.#watch = setInterval(() => this.#inTurn(() => this.#follow()), WATCH_PAUSE);
  }

  /** Starts on the first file, for a page that is still on its way. */
  prepare(): this {
    const choices = { predictions: this.#workspace.predictions };
    this.#early = { choices: JSON.stringify(choices), messages: [] };
    this.#choose(choices);
    this.#inTurn(() => this.#open(this.#workspace.first));
    return this;
  }

  close(): void {
    clearInterval(this.#watch);
    this.#workspace.listeners.delete(this.#show);
    this.#engine.close();
  }

  /** False for a message that names a path which is not the project's. */
  async allows(message: FromPreview): Promise<boolean> {
    const workspace = this.#workspace;
    if (message.kind === "open")
      return workspace.offered.has(message.path) && workspace.holds(message.path);
    if (message.kind !== "ready" && message.kind !== "choose") return true;
    const { signal, predictions } = message.choices;
    return (
      signal === undefined && (predictions === undefined || predictions === workspace.predictions)
    );
  }

  receive(message: FromPreview): void {
    if (OF_DOCUMENT.includes(message.kind)) this.#inTurn(() => this.#handle(message));
    else if (FOR_ENGINE.includes(message.kind))
      void this.#engine.handle(message as Parameters<Engine["handle"]>[0]);
  }

  #tell(message: ToPreview): void {
    if (this.#early) this.#early.messages.push(message);
    else this.send(message);
  }

  async #greet(choices: Choices): Promise<void> {
    const early = this.#early;
    this.#early = undefined;
    const isPrepared = early?.choices === JSON.stringify(choices);
    // Whatever the choices, the engine tells of the folder only once.
    early?.messages.filter(({ kind }) => isPrepared || kind === "overview").forEach(this.send);
    if (isPrepared) return;
    this.#choose(choices);
    await this.#open(this.#workspace.first);
  }

  #inTurn(work: () => Promise<void>): void {
    this.#turn = this.#turn.then(work).catch((error: unknown) => this.#refuse(error));
  }

  #refuse(error: unknown): void {
    this.#tell({
      kind: "refused",
      message: error instanceof TfmError ? error.detail : String(error),
    });
  }

  async #follow(): Promise<void> {
    const document = this.#document;
    if (await document?.follow()) this.#workspace.changed(document!);
  }

  async #open(path: string): Promise<void> {
    this.#document = await this.#workspace.open((this.#workspace.first = path));
    this.#show(this.#document);
  }

  #choose(choices: Choices): void {
    void this.#engine.handle({ kind: "choose", choices });
  }

  async #handle(message: FromPreview): Promise<void> {
    const workspace = this.#workspace;
    const document = this.#document;
    if (message.kind === "ready") return this.#greet(message.choices);
    if (message.kind === "choose") this.#choose(message.choices);
    if (message.kind === "open") return this.#open(message.path);
    if (!document || message.kind === "choose") return;
    if (message.kind === "undo" || message.kind === "redo") document.step(message.kind);
    if (message.kind === "save") for (const each of workspace.unsaved) await each.save();
    const aside = message.kind === "saveAside" ? await document.saveAside() : undefined;
    if (message.kind === "revert" || aside) await document.load();
    workspace.changed(document);
    const [left] =
      message.kind === "save" ? workspace.unsaved.filter((each) => each !== document) : [];
    if (aside)
      this.#tell({ kind: "notice", message: `Your version is kept as ${basename(aside)}.` });
    if (left)
      this.#tell({
        kind: "notice",
        message: `${basename(left.path)} was changed elsewhere, and was not saved. Open it to decide.`,
      });
  }

  readonly #show = (changed: LabelDocument): void => {
    const { root, unsaved } = this.#workspace;
    if (!this.#document) return;
    const { path, text, version, isDirty, isOutdated } = this.#document;
    this.#tell({ kind: "saving", unsaved: unsaved.map((each) => each.path), isDirty, isOutdated });
    if (changed !== this.#document) return;
    void this.#engine.handle({
      kind: "document",
      document: { path, text, version, isDirty, root, trustedFolders: this.#trustedFolders },
    });
  };

  #hear(message: FromEngine): void {
    if (message.kind === "overview")
      for (const { path } of message.overview.entries) this.#workspace.offered.add(path);
    if (message.kind !== "textEdits") return this.#tell(message);
    const document = this.#document!;
    try {
      document.edit(message.version, message.edits);
      this.#workspace.changed(document);
    } catch (error) {
      this.#refuse(error);
    }
  }
}
