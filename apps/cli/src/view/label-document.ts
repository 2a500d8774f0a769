// A label file that is open in the viewer: its text, its steps to undo, and its copy on the disk.
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { TfmError } from "@tfm/core";
import { fileError, writeFiles } from "@tfm/core/node";
import type { TextEdit } from "@tfm/labels";
import { applyEdits } from "@tfm/labels/internal";
import { decodeLabelFile } from "@tfm/labels/internal/node";
import { findConfig } from "@tfm/project/node";
import iconv from "iconv-lite";

/** In characters, of all the steps that can be undone. */
const LONGEST_HISTORY = 2 ** 27;

interface Encoding {
  readonly name: string;
  readonly addBOM: boolean;
}

/** Undefined for a file that is not there. */
const bytesAt = (path: string) =>
  readFile(path).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw fileError(error, path);
  });

const areSame = (a?: Buffer, b?: Buffer) => (a && b ? a.equals(b) : a === b);

export class LabelDocument {
  readonly path: string;
  text = "";
  version = 0;
  /** Set if the file was changed elsewhere while there were unsaved edits. */
  isOutdated = false;
  #savedText = "";
  #bytes: Buffer | undefined;
  /** The one that gives the file's bytes from its text, if any does. */
  #encoding: Encoding | undefined;
  #done: string[] = [];
  #undone: string[] = [];

  constructor(path: string) {
    this.path = path;
  }

  get isDirty(): boolean {
    return this.text !== this.#savedText;
  }

  /** Why saving would change more than the edits, if it would. */
  get damage(): string | undefined {
    return this.#encoding
      ? undefined
      : "The file has bytes that are not plain text, and saving would change them.";
  }

  /** Takes the file as it is now. Any unsaved edits become a step to undo. */
  async load(): Promise<void> {
    const bytes = await bytesAt(this.path);
    const given = (await findConfig(dirname(this.path)).catch(() => undefined))?.settings.encoding;
    const { text, encoding, codePage } = await decodeLabelFile(bytes ?? Buffer.of(), given);
    const names = [codePage ?? encoding ?? given ?? "utf-8", "utf-8"].filter((name) =>
      iconv.encodingExists(name),
    );
    this.#encoding = names
      .flatMap((name) => [false, true].map((addBOM) => ({ name, addBOM })))
      .find(({ name, addBOM }) => !bytes || iconv.encode(text, name, { addBOM }).equals(bytes));
    if (this.version > 0) this.#change(text);
    else this.version++;
    this.text = this.#savedText = text;
    this.#bytes = bytes;
    this.isOutdated = false;
  }

  /** Looks at the disk, and says whether there is news. */
  async follow(): Promise<boolean> {
    if (this.isOutdated || areSame(await bytesAt(this.path), this.#bytes)) return false;
    if (this.isDirty) this.isOutdated = true;
    else await this.load();
    return true;
  }

  edit(version: number, edits: readonly TextEdit[]): void {
    if (version !== this.version)
      throw new TfmError("cannot-edit", "The edit was not made, as the text changed meanwhile.");
    const text = applyEdits(this.text, edits);
    const { name } = this.#encoding!;
    if (iconv.decode(iconv.encode(text, name), name) !== text)
      throw new TfmError(
        "cannot-edit",
        `This file is saved as ${name}, which lacks a letter of that. Save it as UTF-8 first.`,
      );
    this.#change(text);
  }

  step(direction: "undo" | "redo"): void {
    const [from, to] =
      direction === "undo" ? [this.#done, this.#undone] : [this.#undone, this.#done];
    if (from.length === 0) return;
    to.push(this.text);
    this.text = from.pop()!;
    this.version++;
  }

  /** Leaves a file that was changed elsewhere as it is. */
  async save(): Promise<void> {
    if (!this.isDirty) return;
    await this.follow();
    if (this.isOutdated) return;
    const { text } = this;
    const bytes = this.#encode();
    await writeFiles({ [this.path]: bytes });
    this.#savedText = text;
    this.#bytes = bytes;
  }

  /** Under a name that tfm takes for no label file. Gives that. */
  async saveAside(): Promise<string> {
    let number = 1;
    while (existsSync(`${this.path}.tfm-backup-${number}`)) number++;
    const path = `${this.path}.tfm-backup-${number}`;
    await writeFile(path, this.#encode(), { flag: "wx" });
    return path;
  }

  #encode(): Buffer {
    const { name, addBOM } = this.#encoding ?? { name: "utf-8", addBOM: false };
    return iconv.encode(this.text, name, { addBOM });
  }

  #change(text: string): void {
    this.#done.push(this.text);
    this.#done.splice(
      0,
      Math.max(0, this.#done.length - Math.ceil(LONGEST_HISTORY / (text.length + 1))),
    );
    this.#undone = [];
    this.text = text;
    this.version++;
  }
}
