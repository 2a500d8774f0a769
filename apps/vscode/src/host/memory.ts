// What one preview hands on to the next: the settings and classes of its project.
import { dirname, sep } from "node:path";
import { findConfig } from "@tfm/project/node";
import type { Saved } from "@tfm/viewer/internal/page";
import type * as vscode from "vscode";

/** A page's state, for the host to keep. */
export interface Carry {
  readonly kind: "carry";
  readonly state: Saved;
}

export interface Start {
  /** The project's folder. */
  readonly root: string;
  readonly state: Partial<Saved>;
}

export class Memory {
  readonly #storage: vscode.Memento;
  /** For a file that a preview has just asked for. */
  readonly #expected = new Map<string, Start>();

  constructor(storage: vscode.Memento) {
    this.#storage = storage;
  }

  expect(path: string, start: Start): void {
    this.#expected.set(path, start);
  }

  /** A project is the folder of its tfm.config.json within the workspace, or else the file's own. */
  async startOf(path: string, workspace: string | undefined): Promise<Start> {
    const expected = this.#expected.get(path);
    this.#expected.delete(path);
    if (expected) return expected;
    const config = (await findConfig(dirname(path)).catch(() => undefined))?.path;
    const root = dirname(
      workspace !== undefined && config?.startsWith(workspace + sep) ? config : path,
    );
    return { root, state: this.#storage.get<Partial<Saved>>(root, {}) };
  }

  keep(root: string, { classOrder, currentClass, isDrawing, threshold, choices }: Saved): void {
    const { recording, channel, signal, ...settings } = choices;
    const lasting = { classOrder, currentClass, isDrawing, threshold, choices: settings };
    if (JSON.stringify(lasting) !== JSON.stringify(this.#storage.get(root)))
      void this.#storage.update(root, lasting);
  }
}
