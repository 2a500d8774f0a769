// Stepping through a model's predictions, from the surest down.
import type { Prediction } from "../project-messages.js";
import type { Editing } from "./editing.js";
import type { Navigation } from "./navigation.js";
import type { Store } from "./store.js";

export class Reviewing {
  readonly #store: Store;
  readonly #navigation: Navigation;
  readonly #editing: Editing;
  /** Decided here, though the engine may not have said so yet. */
  readonly #decided = new Set<string>();

  constructor(store: Store, navigation: Navigation, editing: Editing) {
    this.#store = store;
    this.#navigation = navigation;
    this.#editing = editing;
    store.on(["scene"], () => !editing.isBusy && this.#decided.clear());
    store.on(["scene", "controls"], () => {
      const isLost =
        store.scene &&
        store.saved.side === "review" &&
        !this.listed.some(({ key }) => key === store.reviewed);
      if (isLost && store.selected === undefined) this.#goOn(-1);
    });
  }

  /** Those that reach the threshold. */
  get listed(): Prediction[] {
    const { predictions, saved } = this.#store;
    return (predictions?.list ?? []).filter(({ score }) => score >= saved.threshold);
  }

  /** The open one that a decision now would lead to. */
  get upcoming(): Prediction | undefined {
    return this.#openAfter(this.#position);
  }

  go(prediction: Prediction | undefined): void {
    const store = this.#store;
    store.reviewed = prediction?.key;
    if (prediction) {
      store.select(undefined);
      this.#navigation.show(this.#navigation.around(store.boxOfPrediction(prediction)));
    }
    store.changed("review");
  }

  step(by: number): void {
    const { listed } = this;
    this.go(listed.at((Math.max(this.#position, by > 0 ? -1 : 0) + by) % listed.length));
  }

  /** Into the label file, as it is or as the class `value`. */
  accept(value?: string): void {
    const store = this.#store;
    const { prediction } = store;
    if (!prediction || !this.#editing.isAllowed) return;
    const { state, truth, band } = prediction;
    const name = value ?? prediction.value;
    const isLabelled =
      truth !== undefined &&
      (state === "hit" || state === "accepted" || store.classOf(truth) === name);
    if (isLabelled && value !== undefined) this.#editing.relabel([truth], name);
    if (!isLabelled && (state === "rejected" || !this.#decided.has(prediction.key)))
      this.#editing.add(store.boxOfPrediction(prediction), name, band === undefined);
    store.meet([name]);
    this.#decide(prediction, "accepted");
  }

  /** No label is removed. A second time takes it back. */
  reject(): void {
    const { prediction } = this.#store;
    if (prediction?.state === "rejected") {
      this.#decided.delete(prediction.key);
      this.#store.send({ kind: "decide", key: prediction.key, decision: null });
    } else if (prediction) this.#decide(prediction, "rejected");
  }

  get #position(): number {
    return this.listed.findIndex(({ key }) => key === this.#store.reviewed);
  }

  #openAfter(position: number): Prediction | undefined {
    const { listed } = this;
    const others = [...listed.slice(position + 1), ...listed.slice(0, Math.max(position, 0))];
    return others.find(({ state, key }) => state === "open" && !this.#decided.has(key));
  }

  #decide({ key }: Prediction, decision: "accepted" | "rejected"): void {
    this.#decided.add(key);
    this.#store.send({ kind: "decide", key, decision });
    this.#goOn(this.#position);
  }

  #goOn(position: number): void {
    this.go(this.#openAfter(position));
  }
}
