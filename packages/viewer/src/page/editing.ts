import type { Interval } from "@tfm/dsp";
import type { LabelEdit } from "@tfm/labels";
import type { Box } from "../messages.js";
import type { Picker } from "./picker.js";
import type { Store } from "./store.js";

const differ = (a: Interval, b: Interval) => a[0] !== b[0] || a[1] !== b[1];

/** An edit that waits for the ones before it, which may move the regions that it is about. */
interface Step {
  readonly edits: () => LabelEdit[];
  /** The box that it adds. */
  readonly box?: Box;
}

/** Turns what the user does to boxes into edits of the file, one after another and none lost. */
export class Editing {
  readonly #store: Store;
  readonly #picker: Picker;
  #steps: Step[] = [];
  /** The version that the first step was sent for. */
  #sentFor: number | undefined;
  /** A box that moved, or was added by key, to select once it is there. */
  added: Box | undefined;

  constructor(store: Store, picker: Picker) {
    this.#store = store;
    this.#picker = picker;
  }

  get isAllowed(): boolean {
    return this.#store.scene?.readOnly === undefined;
  }

  get isBusy(): boolean {
    return this.#steps.length > 0;
  }

  setDraft(draft: Store["draft"]): void {
    this.#store.draft = draft;
    this.#store.changed("canvas");
  }

  /** A new box gets the current class, or else asks for one. */
  commitDraft(): void {
    const store = this.#store;
    const { draft } = store;
    if (!draft) return;
    if (draft.region !== undefined) return this.move(draft.region, draft);
    const add = (name: string | undefined) => {
      this.setDraft(undefined);
      if (name !== undefined) this.add(draft, this.#makeCurrent(name));
    };
    if (store.saved.currentClass === undefined)
      this.#picker.askClass("The class of this box, and of the next", add);
    else add(store.saved.currentClass);
  }

  add({ time, band }: Box, value: string, isWholeBand = false): void {
    const region = { time, frequency: isWholeBand ? null : band, value };
    this.#queue({ box: { time, band }, edits: () => [{ kind: "add", region }] });
  }

  move(region: number, { time, band }: Box): void {
    const [from, to, low, high] = this.#store.scene!.labels.limits.subarray(
      4 * region,
      4 * region + 4,
    );
    const changes = {
      ...(differ(time, [from!, to!]) && { time }),
      ...(differ(band, [low!, high!]) && { frequency: band }),
    };
    if (Object.keys(changes).length === 0) return this.setDraft(undefined);
    this.added = { time, band };
    this.#change([region], (index) => ({ kind: "change", index, ...changes }));
  }

  /** Relabels what is selected, or else makes it the class of new boxes. */
  choose(name: string): void {
    const { selection } = this.#store;
    if (selection.length > 0) this.relabel(selection, name);
    else this.#makeCurrent(name);
  }

  pickClass(): void {
    const question = this.#store.selected === undefined ? "The class of new boxes" : "Relabel as";
    this.#picker.askClass(question, (name) => name !== undefined && this.choose(name));
  }

  relabel(regions: readonly number[], value: string): void {
    this.#store.meet([value]);
    this.#change(
      regions.filter((region) => this.#store.classOf(region) !== value),
      (index) => ({ kind: "change", index, value }),
    );
  }

  /** In this file. To an existing name, that merges two classes. */
  rename(old: string): void {
    const store = this.#store;
    this.#picker.askClass(`Rename or merge ${old} in this file`, (name) => {
      if (name === undefined) return;
      this.relabel(
        [...store.scene!.labels.lines.keys()].filter((region) => store.classOf(region) === old),
        name,
      );
      if (store.saved.currentClass === old) this.#makeCurrent(name);
    });
  }

  remove(): void {
    const { selection } = this.#store;
    if (!this.isAllowed) return;
    this.#store.select(undefined);
    this.#change(selection, (index) => ({ kind: "remove", index }));
  }

  /** With each new scene. */
  proceed(): void {
    if (this.#sentFor === undefined || this.#sentFor === this.#store.scene!.labels.version) return;
    this.#sentFor = undefined;
    this.#steps.shift();
    this.#send();
  }

  /** After a refusal: sends the same again, with a column for the classes. */
  retryWithColumn(): void {
    this.#sentFor = undefined;
    this.#send(true);
  }

  /** After any other: the steps that wait would be refused too. */
  giveUp(): void {
    this.#steps = [];
    this.#sentFor = this.added = undefined;
    this.#store.coming = [];
    this.setDraft(undefined);
  }

  #makeCurrent(name: string): string {
    this.#store.meet([name]);
    this.#store.save({ currentClass: name });
    return name;
  }

  /** Regions are known again by their limits and class. */
  #change(regions: readonly number[], editOf: (index: number) => LabelEdit): void {
    const store = this.#store;
    const { version } = store.scene!.labels;
    const keyOf = (region: number) =>
      `${store.scene!.labels.limits.subarray(4 * region, 4 * region + 4).join()} ${store.classOf(region)}`;
    const keys = new Set(regions.map(keyOf));
    const now = () =>
      store.scene!.labels.version === version
        ? regions
        : [...store.scene!.labels.lines.keys()].filter((region) => keys.has(keyOf(region)));
    this.#queue({ edits: () => now().map(editOf) });
  }

  #queue(step: Step): void {
    if (!this.isAllowed) return;
    this.#steps.push(step);
    this.#send();
  }

  #send(addsColumn = false): void {
    const store = this.#store;
    while (this.#sentFor === undefined && this.#steps[0]) {
      const edits = this.#steps[0].edits();
      if (edits.length === 0) this.#steps.shift();
      else
        store.send({
          kind: "edit",
          version: (this.#sentFor = store.scene!.labels.version),
          edits,
          addsColumn,
        });
    }
    store.coming = this.#steps.flatMap(({ box }) => box ?? []);
    store.changed("canvas");
  }
}
