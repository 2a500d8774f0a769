// All that `tfm view` may touch, and the documents that its pages share.
import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { TfmError } from "@tfm/core";
import { fileError } from "@tfm/core/node";
import { findFiles } from "@tfm/project/internal/node";
import { findConfig } from "@tfm/project/node";
import { labelPathFor } from "@tfm/viewer/internal";
import { ProjectIndex } from "@tfm/viewer/internal/node";
import { LabelDocument } from "./label-document.js";

export class Workspace {
  readonly root: string;
  /** The label file that a page opens on. */
  first = "";
  readonly predictions: string | undefined;
  readonly documents = new Map<string, LabelDocument>();
  /** Label files that the project's list has offered. */
  readonly offered = new Set<string>();
  /** Told of each document that has changed. */
  readonly listeners = new Set<(document: LabelDocument) => void>();

  private constructor(root: string, predictions: string | undefined) {
    this.root = root;
    this.predictions = predictions;
  }

  /** `given` is a folder, a label file or a recording. */
  static async at(given: string, predictions?: string): Promise<Workspace> {
    const [path, found] = await Promise.all(
      [given, predictions].map(async (each) =>
        each === undefined
          ? undefined
          : realpath(each).catch((error: unknown) => {
              throw fileError(error, each);
            }),
      ),
    );
    const isFolder = (await stat(path!)).isDirectory();
    const workspace = new Workspace(isFolder ? path! : dirname(path!), found);
    workspace.first = await workspace.#firstLabels(path!, isFolder);
    workspace.offered.add(workspace.first);
    return workspace;
  }

  async #firstLabels(path: string, isFolder: boolean): Promise<string> {
    if (!isFolder && (await findFiles(path, {})).labelFiles.length > 0) return path;
    const settings = (await findConfig(this.root))?.settings;
    const index = await ProjectIndex.read(
      this.root,
      { ...settings, priority: undefined },
      this.predictions,
    );
    const { entries } = index.overview();
    if (!isFolder)
      return entries.find(({ name }) => name === basename(path))?.path ?? labelPathFor(path);
    if (entries[0]) return entries[0].path;
    throw new TfmError("no-files", "There is no recording or label file here. Check the path.", {
      file: path,
    });
  }

  /** By where it really is, so that no link leads out. */
  async holds(path: string): Promise<boolean> {
    const real = existsSync(path)
      ? await realpath(path)
      : join(await realpath(dirname(path)).catch(() => sep), basename(path));
    const way = relative(this.root, real);
    return way.split(sep)[0] !== ".." && resolve(this.root, way) === real && !/^[a-z]:/i.test(way);
  }

  async open(path: string): Promise<LabelDocument> {
    const document = this.documents.get(path) ?? new LabelDocument(path);
    if (document.version === 0) await document.load();
    else await document.follow();
    this.documents.set(path, document);
    return document;
  }

  get unsaved(): LabelDocument[] {
    return [...this.documents.values()].filter(({ isDirty }) => isDirty);
  }

  changed(document: LabelDocument): void {
    for (const listener of this.listeners) listener(document);
  }
}
