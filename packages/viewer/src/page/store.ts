import type { Interval } from "@tfm/dsp";
import type {
  Box,
  Choices,
  EngineAnswer,
  Fate,
  FromPreview,
  Scene,
  ToPreview,
} from "../messages.js";
import type { Entry, Overview, Prediction, Predictions } from "../project-messages.js";

export const MODES = {
  boxes: "Boxes",
  mask: "Mask",
  page: "One class",
  stacked: "Map above mask",
} as const;

export const SIDES = {
  files: "Files",
  labels: "Labels",
  review: "Review",
  gallery: "Gallery",
  settings: "Settings",
} as const;

/** What the host keeps for the preview across reloads. */
export interface Saved {
  readonly choices: Choices;
  readonly mode: keyof typeof MODES;
  /** The class whose page is shown. */
  readonly page?: string;
  readonly view?: Box;
  readonly hiddenClasses: readonly string[];
  readonly side: keyof typeof SIDES | "none";
  /** The label file that `view` is of. */
  readonly path?: string;
  /** A span to select and show, once its file is open. */
  readonly goTo?: Interval;
  /** Every class met so far. Its place here gives each its colour and its number key. */
  readonly classOrder: readonly string[];
  /** What a new box gets. */
  readonly currentClass?: string;
  /** Whether a plain drag draws, and does not pan. */
  readonly isDrawing: boolean;
  /** The least score of the predictions that are reviewed. */
  readonly threshold: number;
  readonly bandOnly: boolean;
  /** 0 for automatic. */
  readonly slowdown: number;
}

/** What the page needs of the program that shows it. */
export interface PageHost {
  /** Set if the page must offer saving and undoing, and can pick no files. */
  readonly isBrowser?: boolean;
  send(message: FromPreview): void;
  listen(receive: (message: ToPreview) => void): void;
  loadState(): Partial<Saved> | undefined;
  saveState(state: Saved): void;
}

/** What has changed, so that only what shows it is drawn again. */
export type Change =
  | "scene"
  | "controls"
  | "selection"
  | "view"
  | "canvas"
  | "project"
  | "review"
  | "details"
  | "gallery";

type Answer<Kind> = Extract<EngineAnswer | ToPreview, { kind: Kind }>;

/** The preview's state. */
export class Store {
  readonly #host: PageHost;
  readonly #listeners: [readonly Change[], () => void][] = [];
  readonly #untold: Change[] = [];
  saved: Saved;
  scene: Scene | undefined;
  remarks = new Map<number, { fate: Fate; reason: string }>();
  /** Of the regions that cross a retune. */
  pieces = new Map<number, readonly Box[]>();
  /** An index into the scene's regions. */
  selected: number | undefined;
  /** Those that are selected besides. */
  others = new Set<number>();
  overview: Overview | undefined;
  predictions: Predictions | undefined;
  /** The key of the prediction that is being reviewed. */
  reviewed: string | undefined;
  /** The latest of each kind. */
  readonly told: {
    [Kind in "details" | "tightened" | "gallery" | "problems" | "saving"]?: Answer<Kind>;
  } = {};
  /** New boxes whose edits are on their way. */
  coming: readonly Box[] = [];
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
      classOrder: [],
      isDrawing: true,
      threshold: 0,
      ...host.loadState(),
    };
  }

  get isBrowser(): boolean {
    return this.#host.isBrowser ?? false;
  }

  send(message: FromPreview): void {
    this.#host.send(message);
  }

  on(changes: readonly Change[], listener: () => void): void {
    this.#listeners.push([changes, listener]);
  }

  /** A change that a listener makes waits, so that no part meets a scene which it has not been told of. */
  changed(change: Change): void {
    if (this.#untold.push(change) > 1) return;
    try {
      for (const next of this.#untold)
        for (const [changes, listener] of this.#listeners) if (changes.includes(next)) listener();
    } finally {
      this.#untold.length = 0;
    }
  }

  save(changes: Partial<Saved>, change: Change = "controls"): void {
    this.#host.saveState((this.saved = { ...this.saved, ...changes }));
    this.changed(change);
  }

  choose(changes: Choices): void {
    this.save({ choices: { ...this.saved.choices, ...changes } }, "canvas");
    this.send({ kind: "choose", choices: this.saved.choices });
  }

  /** Goes to a recording of the project, with the same settings. */
  open(
    { path, recording }: Pick<Entry, "path" | "recording">,
    goTo?: Interval,
    channel?: number,
  ): void {
    this.select(undefined);
    this.reviewed = undefined;
    this.save({ view: undefined, goTo, path }, "canvas");
    const isOther = path !== this.scene?.path;
    this.save(
      { choices: { ...this.saved.choices, recording, channel, signal: undefined } },
      "canvas",
    );
    if (isOther) this.send({ kind: "open", path });
    this.choose({});
  }

  /** Gives these classes a place, if they have none. */
  meet(names: readonly string[]): void {
    const classOrder = [...new Set([...this.saved.classOrder, ...names])];
    if (classOrder.length > this.saved.classOrder.length) this.save({ classOrder }, "canvas");
  }

  colorOf(name: string): string {
    const { colors = ["#999999"] } = this.scene ?? {};
    return colors[Math.max(0, this.saved.classOrder.indexOf(name)) % colors.length]!;
  }

  /** The classes of this file, of the project and of the predictions, in the order of their number keys. */
  get offered(): string[] {
    const { classOrder, currentClass } = this.saved;
    const known = new Set([
      currentClass,
      ...(this.scene?.labels.classes ?? []).flatMap(({ name, isUnknown }) =>
        isUnknown ? [] : name,
      ),
      ...(this.overview?.classes ?? []).map(([name]) => name),
      ...(this.predictions?.list ?? []).map(({ value }) => value),
    ]);
    return classOrder.filter((name) => known.has(name));
  }

  classOf(region: number): string {
    const { classes, classOf } = this.scene!.labels;
    return classes[classOf[region]!]!.name;
  }

  get selection(): number[] {
    return this.selected === undefined ? [] : [...new Set([this.selected, ...this.others])];
  }

  /** The one that the keys decide on, while the review is open and no box is selected. */
  get prediction(): Prediction | undefined {
    if (this.saved.side !== "review" || this.selected !== undefined) return undefined;
    return this.predictions?.list.find(({ key }) => key === this.reviewed);
  }

  boxOfPrediction({ time, band }: Prediction): Box {
    return { time, band: band ?? this.scene!.band };
  }

  selectAll(regions: readonly number[]): void {
    this.selected = regions.at(-1);
    this.others = new Set(regions.slice(0, -1));
    this.changed("selection");
  }

  toggle(region: number): void {
    const { selection } = this;
    this.selectAll(
      selection.includes(region)
        ? selection.filter((each) => each !== region)
        : [...selection, region],
    );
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
    this.others = new Set();
    if (region !== undefined && reveal)
      this.send({ kind: "reveal", line: this.scene!.labels.lines[region]! });
    this.changed("selection");
  }
}
