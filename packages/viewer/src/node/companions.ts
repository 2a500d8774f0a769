// What an engine shows beside its own label file: the project's list, the gallery and a review.
import { statSync } from "node:fs";
import type { Choices, DocumentState, FromEngine } from "../messages.js";
import type { Predictions } from "../project-messages.js";
import type { Decision } from "./decisions.js";
import { ProjectIndex } from "./project-index.js";
import type { Reading } from "./read-document.js";
import { Review } from "./review.js";
import type { Showing } from "./scene.js";

function stampOf(path: string): string {
  const { ino, size, mtimeMs } = statSync(path, { throwIfNoEntry: false }) ?? {};
  return [ino, size, mtimeMs].join();
}

export class Companions {
  readonly #send: (message: FromEngine) => void;
  #index: { key: string; reading: Promise<ProjectIndex> } | undefined;
  #review: { key: string; review: Review } | undefined;
  #showing: Showing | undefined;
  /** Of each label file that was shown, as the index has it. */
  readonly #stamps = new Map<string, string>();
  #saves = 0;
  /** What most of the project's tables call their column of classes, once it has been read. */
  classColumn: string | undefined;

  constructor(send: (message: FromEngine) => void) {
    this.#send = send;
  }

  /** Call it before any edit of the file at `path` can be saved. */
  watch(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  async predictionsFor(showing: Showing): Promise<Predictions | undefined> {
    const { choices, reading, drawn } = (this.#showing = showing);
    if (choices.predictions === undefined) return (this.#review = undefined);
    const key = JSON.stringify([choices.predictions, reading.recording.name]);
    if (this.#review?.key !== key)
      this.#review = { key, review: await Review.read(choices.predictions, reading) };
    return this.#review.review.against(drawn.view);
  }

  async decide(key: string, decision: Decision | null): Promise<void> {
    const review = this.#review?.review;
    if (!review) return;
    const saving = review.decide(key, decision);
    this.#send({ kind: "predictions", predictions: review.against(this.#showing!.drawn.view) });
    await saving;
  }

  /** The folder is read once, and again after each save. */
  async showOverview(
    { root }: DocumentState,
    { predictions }: Choices,
    reading?: Reading,
  ): Promise<void> {
    for (const [path, stamp] of this.#stamps) {
      const now = stampOf(path);
      if (now !== stamp) this.#saves++;
      this.#stamps.set(path, now);
    }
    const key = JSON.stringify([root, predictions, reading?.config, this.#saves]);
    if (this.#index?.key === key) return;
    const options = { ...reading?.config, priority: undefined, registry: reading?.registry };
    const index = (this.#index = { key, reading: ProjectIndex.read(root, options, predictions) });
    const project = await index.reading;
    this.classColumn = project.classColumn;
    const overview = await project.checkedOverview();
    if (this.#index === index) this.#send({ kind: "overview", overview });
  }

  async showGallery(value: string, first: number): Promise<void> {
    const index = await this.#index?.reading;
    if (index) this.#send({ kind: "gallery", gallery: await index.gallery(value, first) });
  }
}
