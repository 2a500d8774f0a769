import { checkOptionNames, quote, resolveOptions, type TaskOptions, TfmError } from "@tfm/core";
import { refuseMisspelt, shuffledOrder } from "@tfm/core/internal";
import { inSequence, type Item, type Items, readRange, sideBySide } from "./items.js";
import { checkCount, checkIndex, partitionOrder, subsetOrder } from "./order.js";

// By one method only: naming the class here would make its own type recursive.
type Stores = readonly { readAt(index: number): Promise<Item<unknown, unknown>> }[];
type Each<Of extends Stores, Part extends "data" | "info"> = {
  [Key in keyof Of]: Awaited<ReturnType<Of[Key]["readAt"]>>[Part];
};

const READ_ORDER = {
  type: "string",
  enum: ["sequential"],
  description: "One after another, and not side by side",
} as const;

/**
 * Items that are read only when they are asked for. Every method that gives a datastore gives a
 * lazy view with a cursor of its own, and leaves this one as it is.
 */
export class Datastore<Data = unknown, Info = unknown> implements AsyncIterable<Data> {
  /** The number of items. */
  readonly length: number;
  readonly #items: Items<Data, Info>;
  #cursor = 0;

  /** @internal */
  constructor(items: Items<Data, Info>) {
    this.#items = items;
    this.length = items.length;
  }

  /** Whether `read` has an item left. */
  hasData(): boolean {
    return this.#cursor < this.length;
  }

  /** The next item. The cursor moves on even if reading fails, so a bad file can be passed over. */
  read(): Promise<Item<Data, Info>>;
  /** The next `readSize` items, or those that are left, as lists. */
  read(options: { readonly readSize: number }): Promise<Item<Data[], Info[]>>;
  async read(options?: { readonly readSize: number }): Promise<Item<unknown, unknown>> {
    if (options !== undefined) {
      checkOptionNames("read", ["readSize"], options);
      checkCount("readSize", options.readSize);
    }
    if (!this.hasData()) {
      const message = "There is nothing left to read. Check hasData() first, or call reset().";
      throw new TfmError("no-more-data", message);
    }
    const from = this.#cursor;
    this.#cursor = Math.min(from + (options?.readSize ?? 1), this.length);
    return options ? readRange(this, from, this.#cursor) : this.readAt(from);
  }

  /** The item at an index, from 0. The cursor stays. */
  async readAt(index: number): Promise<Item<Data, Info>> {
    checkIndex(index, this.length);
    return this.#items.readAt(index);
  }

  /** The data of every item. The cursor stays. */
  async readAll(options: TaskOptions = {}): Promise<Data[]> {
    refuseMisspelt("readAll", ["abortSignal", "onProgress"], options);
    const { abortSignal, onProgress } = options;
    const all: Data[] = [];
    abortSignal?.throwIfAborted();
    for await (const data of this) {
      all.push(data);
      onProgress?.(all.length / this.length);
      abortSignal?.throwIfAborted();
    }
    return all;
  }

  /** The data of the first item. The cursor stays. */
  async preview(): Promise<Data> {
    return (await this.readAt(0)).data;
  }

  /** Moves the cursor back to the first item. */
  reset(): void {
    this.#cursor = 0;
  }

  /** The share of the items that `read` has passed, from 0 to 1. */
  progress(): number {
    return this.hasData() ? this.#cursor / this.length : 1;
  }

  /** The items at these indices, in their order, or those whose flag is true. */
  subset(selection: Iterable<number> | Iterable<boolean>): this {
    return this.select(subsetOrder(selection, this.length));
  }

  /** The items in an order that follows from the seed, a whole number, and the length alone. */
  shuffle(seed: number): this {
    return this.select(shuffledOrder(seed, this.length));
  }

  /** Part `index` (from 0) of `count` runs of neighbours, whose sizes differ by one at most. */
  partition(count: number, index: number): this {
    return this.select(partitionOrder(count, index, this.length));
  }

  /** The most partitions that leave none empty, and no more than `workers`. */
  numPartitions(workers?: number): number {
    if (workers !== undefined) checkCount("The number of workers", workers);
    return Math.min(this.length, workers ?? Infinity);
  }

  /** Each item's data passed through `change` when it is read. Its info stays. */
  transform<Next>(change: (data: Data, info: Info) => Next | Promise<Next>): Datastore<Next, Info> {
    if (typeof change !== "function")
      throw new TfmError("invalid-option", `transform got ${quote(change)}. Give a function.`);
    return new Datastore({
      length: this.length,
      readAt: async (index) => {
        const { data, info } = await this.readAt(index);
        return { data: await change(data, info), info };
      },
    });
  }

  /** Lists of `readSize` items, each list one item. The last may be shorter. */
  batch(readSize: number): Datastore<Data[], Info[]> {
    checkCount("readSize", readSize);
    return new Datastore({
      length: Math.ceil(this.length / readSize),
      readAt: (index) => readRange(this, index * readSize, (index + 1) * readSize),
    });
  }

  /** Equally long datastores side by side: an item is a tuple of one from each. */
  combine<Others extends Stores>(
    ...others: Others
  ): Datastore<[Data, ...Each<Others, "data">], [Info, ...Each<Others, "info">]>;
  /** This datastore's items, followed by those of the others. */
  combine<Others extends Stores>(
    ...others: readonly [...Others, { readonly readOrder: "sequential" }]
  ): Datastore<Data | Each<Others, "data">[number], Info | Each<Others, "info">[number]>;
  combine(...given: readonly unknown[]): Datastore {
    const last = given.at(-1);
    const hasOptions = typeof last === "object" && last?.constructor === Object;
    const { readOrder } = resolveOptions<{ readOrder?: string }>(
      "combine",
      { readOrder: READ_ORDER },
      hasOptions ? last : {},
    );
    const parts = [this, ...(hasOptions ? given.slice(0, -1) : given)].map((part): Datastore => {
      if (part instanceof Datastore) return part;
      const message = `combine got ${quote(part)}, which is no datastore. Wrap a list in arrayDatastore, and await a datastore of files.`;
      throw new TfmError("invalid-option", message);
    });
    return new Datastore(readOrder === "sequential" ? inSequence(parts) : sideBySide(parts));
  }

  /** Every item with its info, from the first. The cursor stays. */
  async *entries(): AsyncGenerator<Item<Data, Info>, void> {
    for (let index = 0; index < this.length; index++) yield await this.readAt(index);
  }

  /** The data of every item, from the first. The cursor stays. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Data, void> {
    for await (const { data } of this.entries()) yield data;
  }

  /** @internal A view of the same class. A subclass with a constructor of its own overrides it. */
  protected select(order: readonly number[]): this {
    const Kind = this.constructor as new (items: Items<Data, Info>) => this;
    return new Kind({ length: order.length, readAt: (index) => this.readAt(order[index]!) });
  }
}
