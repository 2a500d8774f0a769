// What a run has done so far, in a hidden folder beside its label files. Each recording has files of
// its own there, so that shards need no lock.
import { existsSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { count, TfmError } from "@tfm/core";
import { writeFiles } from "@tfm/core/node";
import type { Tally } from "@tfm/dataset/internal";
import { hashOf, type RecordingSource } from "@tfm/dataset/internal/node";

const STATE = ".tfm-predict";
const RECEIPT_VERSION = 1;

/** What one recording gave. */
export interface Outcome {
  readonly tiles: number;
  readonly regions: number;
  readonly tally: Tally;
}

/** It is written before the label file with only `key`, and after it in full. */
interface Receipt {
  readonly formatVersion: number;
  readonly key: string;
  /** Of the label file as it was written. */
  readonly hash?: string;
  readonly outcome?: Outcome;
}

/** Undefined if the file is missing or cut short, whose work is then done again. */
export function readState(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** A recording and its label file. */
export interface Target {
  readonly source: RecordingSource;
  readonly path: string;
  /** Of all that shapes the label file. */
  readonly key: string;
}

export class Progress {
  readonly #folder: string;

  constructor(out: string) {
    this.#folder = join(out, STATE);
  }

  chunkPath(target: Target, name: string): string {
    return join(this.#stemOf(target), target.key.slice(0, 16), `${name}.json`);
  }

  /** If its label file was written whole, by a run like this one. The user may have edited it since. */
  outcomeOf(target: Target): Outcome | undefined {
    return existsSync(target.path) ? this.#receiptOf(target)?.outcome : undefined;
  }

  /** Whether a run like this one wrote its label file, which has been changed since. */
  isEdited(target: Target): boolean {
    const hash = existsSync(target.path) ? this.#receiptOf(target)?.hash : undefined;
    return hash !== undefined && hash !== hashOf([readFileSync(target.path, "utf8")]);
  }

  /** Throws if a label file would be replaced that no run like this one wrote. */
  checkOwn(targets: readonly Target[]): void {
    const foreign = targets.filter((target) => existsSync(target.path) && !this.#receiptOf(target));
    if (foreign.length === 0) return;
    const message = `${count(foreign.length, "label file")} would be replaced, starting with this one. They are not from this model, these settings and these recordings. Name another --out, or add --overwrite.`;
    throw new TfmError("output-exists", message, { file: foreign[0]!.path });
  }

  /** Without an outcome, as some tiles could not be read, the next run tries the recording again. */
  async write(target: Target, text: string, outcome: Outcome | undefined): Promise<void> {
    const note = (receipt: Partial<Receipt>) =>
      writeFiles({
        [`${this.#stemOf(target)}.json`]: JSON.stringify({
          formatVersion: RECEIPT_VERSION,
          key: target.key,
          ...receipt,
        }),
      });
    await note({});
    await writeFiles({ [target.path]: text });
    await note({ hash: hashOf([text]), outcome });
    await this.dropChunks(target);
  }

  dropChunks(target: Target): Promise<void> {
    return rm(this.#stemOf(target), { recursive: true, force: true });
  }

  #stemOf({ source }: Target): string {
    return join(this.#folder, hashOf([source.name]).slice(0, 20));
  }

  #receiptOf(target: Target): Receipt | undefined {
    const receipt = readState(`${this.#stemOf(target)}.json`) as Receipt | undefined;
    return receipt?.formatVersion === RECEIPT_VERSION && receipt.key === target.key
      ? receipt
      : undefined;
  }
}
