import { setImmediate } from "node:timers/promises";
import type { Tile, TileKey } from "../messages.js";
import type { Tiler } from "./tiles.js";

/** How often, in ms, a tile that is being sharpened is shown. */
const SHOW_EVERY = 250;

const nameOf = ({ level, index }: TileKey) => `${level}/${index}`;

interface Work {
  readonly key: TileKey;
  readonly wantsSharp: boolean;
  tile?: Tile;
  isShown?: true;
  steps?: AsyncGenerator<void>;
}

/** Works on the tiles that are wanted now: first a rough one of each, then each in full. */
export class TileQueue {
  readonly #tiler: Tiler;
  readonly #send: (tile: Tile) => void;
  readonly #fail: (error: unknown) => void;
  #work = new Map<string, Work>();
  #isRunning = false;
  #shownAt = 0;

  constructor(tiler: Tiler, send: (tile: Tile) => void, fail: (error: unknown) => void) {
    this.#tiler = tiler;
    this.#send = send;
    this.#fail = fail;
  }

  /** Whether a wanted tile has nothing to show yet. */
  get isAwaited(): boolean {
    return this.#shownAt === 0 || [...this.#work.values()].some(({ isShown }) => !isShown);
  }

  /** Replaces what is wanted. Tiles that stay wanted keep their progress. */
  want(sharp: readonly TileKey[], rough: readonly TileKey[]): void {
    const work = new Map<string, Work>();
    for (const [keys, wantsSharp] of [
      [sharp, true],
      [rough, false],
    ] as const) {
      for (const key of keys) {
        const known = this.#work.get(nameOf(key));
        if (!work.has(nameOf(key)))
          work.set(nameOf(key), known?.wantsSharp === wantsSharp ? known : { key, wantsSharp });
      }
    }
    this.#work = work;
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#work.size > 0) {
      const all = [...this.#work.values()];
      const next = all.find(({ tile }) => !tile) ?? all[0]!;
      const isDone = await this.#advance(next).catch((error: unknown) => {
        this.#fail(error);
        return true;
      });
      if (isDone && this.#work.get(nameOf(next.key)) === next) this.#work.delete(nameOf(next.key));
      // Lets newer requests in, even when reading needs no waiting.
      await setImmediate();
    }
    this.#isRunning = false;
  }

  async #advance(work: Work): Promise<boolean> {
    const isQuick = this.#tiler.isQuick(work.key);
    if (!work.tile && !isQuick) {
      this.#show(work, (work.tile = await this.#tiler.rough(work.key)));
      return !work.wantsSharp;
    }
    const tile = (work.tile ??= this.#tiler.blank(work.key));
    work.steps ??= this.#tiler.sharpen(tile);
    let { done = false } = await work.steps.next();
    while (isQuick && !done) ({ done = false } = await work.steps.next());
    if (done || performance.now() - this.#shownAt > SHOW_EVERY)
      this.#show(work, { ...tile, isFinal: done });
    return done;
  }

  #show(work: Work, tile: Tile): void {
    this.#send(tile);
    work.isShown = true;
    this.#shownAt = performance.now();
  }
}
