import type { Box, Choices, Fate, FromPreview, Scene, ToPreview } from "../messages.js";

export const MODES = {
  boxes: "Boxes",
  mask: "Mask",
  page: "One class",
  stacked: "Map above mask",
} as const;

/** What the host keeps for the preview across reloads. */
export interface Saved {
  readonly choices: Choices;
  readonly mode: keyof typeof MODES;
  /** The class whose page is shown. */
  readonly page?: string;
  readonly view?: Box;
  readonly hiddenClasses: readonly string[];
  readonly side: "labels" | "settings" | "none";
  readonly bandOnly: boolean;
  /** 0 for automatic. */
  readonly slowdown: number;
}

/** What the page needs of the program that shows it. */
export interface PageHost {
  send(message: FromPreview): void;
  listen(receive: (message: ToPreview) => void): void;
  loadState(): Saved | undefined;
  saveState(state: Saved): void;
}

/** What has changed, so that only what shows it is drawn again. */
export type Change = "scene" | "controls" | "selection" | "view" | "canvas";

/** The preview's state. */
export class Store {
  readonly #host: PageHost;
  readonly #listeners: [readonly Change[], () => void][] = [];
  saved: Saved;
  scene: Scene | undefined;
  remarks = new Map<number, { fate: Fate; reason: string }>();
  /** Of the regions that cross a retune. */
  pieces = new Map<number, readonly Box[]>();
  /** An index into the scene's regions. */
  selected: number | undefined;
  /** A box that is being dragged, or whose edit is on its way. Without a region it is a new one. */
  draft: (Box & { readonly region?: number }) | undefined;
  playhead: number | undefined;

  constructor(host: PageHost) {
    this.#host = host;
    this.saved = {
      choices: {},
      mode: "boxes",
      hiddenClasses: [],
      side: innerWidth > 700 ? "labels" : "none",
      bandOnly: true,
      slowdown: 0,
      ...host.loadState(),
    };
  }

  send(message: FromPreview): void {
    this.#host.send(message);
  }

  on(changes: readonly Change[], listener: () => void): void {
    this.#listeners.push([changes, listener]);
  }

  changed(change: Change): void {
    for (const [changes, listener] of this.#listeners) if (changes.includes(change)) listener();
  }

  save(changes: Partial<Saved>, change: Change = "controls"): void {
    this.#host.saveState((this.saved = { ...this.saved, ...changes }));
    this.changed(change);
  }

  choose(changes: Choices): void {
    this.save({ choices: { ...this.saved.choices, ...changes } }, "canvas");
    this.send({ kind: "choose", choices: this.saved.choices });
  }

  get regionCount(): number {
    return this.scene?.labels.lines.length ?? 0;
  }

  boxOf(region: number): Box {
    if (this.draft?.region === region) return this.draft;
    const [from, to, low, high] = this.scene!.labels.limits.subarray(4 * region, 4 * region + 4);
    return { time: [from!, to!], band: [low!, high!] };
  }

  /** A region's box, or if it crosses a retune and is not being dragged, one for each tuning. */
  piecesOf(region: number): readonly Box[] {
    return (
      (this.draft?.region === region ? undefined : this.pieces.get(region)) ?? [this.boxOf(region)]
    );
  }

  /** For each class, whether it is shown. */
  shownClasses(): boolean[] {
    const { mode, page, hiddenClasses } = this.saved;
    const names = this.scene?.labels.classes.map(({ name }) => name) ?? [];
    if (mode !== "page") return names.map((name) => !hiddenClasses.includes(name));
    return names.map((_, i) => i === Math.max(0, names.indexOf(page ?? "")));
  }

  select(region: number | undefined, { reveal = true } = {}): void {
    this.selected = region;
    if (region !== undefined && reveal)
      this.send({ kind: "reveal", line: this.scene!.labels.lines[region]! });
    this.changed("selection");
  }
}
