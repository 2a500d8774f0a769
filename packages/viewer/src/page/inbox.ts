import type { Box, Labels, Scene, ToPreview } from "../messages.js";
import { button, element } from "./dom.js";
import type { Editing } from "./editing.js";
import type { Navigation } from "./navigation.js";
import type { Player } from "./player.js";
import type { Plot } from "./plot.js";
import { remediesFor } from "./remedies.js";
import type { Store } from "./store.js";

interface Parts {
  readonly store: Store;
  readonly navigation: Navigation;
  readonly editing: Editing;
  readonly player: Player;
  readonly plot: Plot;
  readonly banner: HTMLElement;
  readonly content: HTMLElement;
}

/** In ms: for how long a notice outlasts further scenes. */
const NOTICE_TIME = 1000;

const standingNotice = ({ readOnly, notice }: Scene) =>
  readOnly === undefined ? notice : `Read-only. ${readOnly}`;

/** The region that starts on a line, or the last that starts above it. */
function regionOnLine({ labels: { lines }, otherLines }: Scene, line: number): number | undefined {
  const best = lines.reduce(
    (found, start, i) => (start <= line && start > (lines[found] ?? 0) ? i : found),
    -1,
  );
  return best < 0 || otherLines.some((start) => start > lines[best]! && start <= line)
    ? undefined
    : best;
}

function regionNearest({ limits, lines }: Labels, { time, band }: Box): number {
  const apart = (at: number, [from, to]: Box["time"]) =>
    Math.abs(limits[at]! - from) + Math.abs(limits[at + 1]! - to);
  // Of boxes at the same time, the band decides.
  const nearer = (a: number, b: number) =>
    apart(4 * a, time) - apart(4 * b, time) || apart(4 * a + 2, band) - apart(4 * b + 2, band);
  return lines.reduce((nearest, _, i) => (nearer(i, nearest) < 0 ? i : nearest), 0);
}

/** Does what the host's messages call for. */
export class Inbox {
  readonly #parts: Parts;
  /** The line of the text's cursor, while it is the cursor that chose the selected box. */
  #cursorLine: number | undefined;
  /** About the last edit, whose scene is still to come. */
  #notice: string | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
    parts.store.on(["selection"], () => (this.#cursorLine = undefined));
  }

  receive(message: ToPreview): void {
    const { store, editing, player, plot, content } = this.#parts;
    switch (message.kind) {
      case "scene":
        return this.#showScene(message.scene);
      case "tile":
        plot.tiles.add(message.tile);
        return plot.redraw();
      case "sound":
        return player.play(message);
      case "signal":
        store.save({ view: undefined }, "canvas");
        return store.choose({ signal: message.path });
      case "cursor":
        return this.#followCursor(message.line);
      case "review":
        store.save({ side: "review" });
        return store.choose({ predictions: message.path });
      case "refused":
        player.stop();
        if (message.needsColumn) return this.#offerColumn(message.message);
        editing.giveUp();
        return this.#announce(message.message);
      case "notice":
        this.#notice = message.message;
        setTimeout(() => (this.#notice = undefined), NOTICE_TIME);
        return this.#announce(message.message);
      case "trouble":
        // Another recording's picture would mislead.
        if (message.needsRecording) store.scene = undefined;
        content.hidden ||= message.needsRecording;
        editing.giveUp();
        return this.#announce(
          message.message.replace(/ (?:Give|Name) [^.]*--[^.]*\./g, ""),
          ...remediesFor(message, store),
        );
      default:
        this.#keep(message);
    }
  }

  /** What other parts show. */
  #keep(message: ToPreview): void {
    const { store } = this.#parts;
    if (message.kind === "overview") {
      store.overview = message.overview;
      store.meet(message.overview.classes.map(([name]) => name));
    } else if (message.kind === "predictions") store.predictions = message.predictions;
    else Object.assign(store.told, { [message.kind]: message });
    if (message.kind === "saving") this.#showStanding(message.isOutdated);
    const changes = {
      overview: "project",
      saving: "project",
      predictions: "review",
      gallery: "gallery",
      tightened: "canvas",
    } as const;
    const { kind } = message;
    store.changed(kind in changes ? changes[kind as keyof typeof changes] : "details");
  }

  #offerColumn(message: string): void {
    const { editing } = this.#parts;
    const discard = () => {
      editing.giveUp();
      this.#showStanding(true);
    };
    const add = button("Add one, and keep the label", "", () => editing.retryWithColumn());
    this.#announce(message, add, button("Discard the label", "", discard));
  }

  /** What holds for as long as the scene does. Without `isNews`, the banner stays as it is. */
  #showStanding(isNews: boolean): void {
    const { store } = this.#parts;
    if (!isNews) return;
    if (!store.told.saving?.isOutdated)
      return this.#announce(this.#notice ?? (store.scene && standingNotice(store.scene)));
    this.#announce(
      "This file was changed elsewhere, so your edits cannot be saved over it.",
      button("Load it, and keep mine as a copy", "", () => store.send({ kind: "saveAside" })),
      button("Load it, and discard mine", "", () => store.send({ kind: "revert" })),
    );
  }

  #announce(message: string | undefined, ...controls: readonly Node[]): void {
    const { banner } = this.#parts;
    banner.hidden = !message;
    banner.replaceChildren(element("span", {}, message ?? ""), ...controls);
  }

  #followCursor(line: number): void {
    const { store, navigation } = this.#parts;
    if (!store.scene) return;
    store.select(regionOnLine(store.scene, line), { reveal: false });
    this.#cursorLine = line;
    if (store.selected !== undefined) navigation.bringIntoView(store.boxOf(store.selected));
  }

  #selectionIn(scene: Scene): number | undefined {
    const { store, editing } = this.#parts;
    const regions = scene.labels.lines.length;
    if (editing.added && regions > 0) return regionNearest(scene.labels, editing.added);
    if (this.#cursorLine !== undefined) return regionOnLine(scene, this.#cursorLine);
    return (store.selected ?? Infinity) < regions ? store.selected : undefined;
  }

  /** With the colours that its classes have had so far. */
  #recoloured(scene: Scene): Scene {
    const { store } = this.#parts;
    const { labels, predictions } = scene;
    store.scene = scene;
    store.meet([
      ...labels.classes.flatMap(({ name, isUnknown }) => (isUnknown ? [] : name)),
      ...(predictions?.list ?? []).map(({ value }) => value),
    ]);
    const classes = labels.classes.map((each, i) =>
      i < labels.masked ? { ...each, color: store.colorOf(each.name) } : each,
    );
    return { ...scene, labels: { ...labels, classes } };
  }

  #showScene(scene: Scene): void {
    const { store, navigation, editing, plot, content } = this.#parts;
    const earlier = store.scene;
    const { path } = store.saved;
    const goTo = path === scene.path ? store.saved.goTo : undefined;
    if (path !== scene.path) store.save({ path: scene.path, view: undefined }, "canvas");
    if (earlier?.path !== scene.path) editing.giveUp();
    store.scene = this.#recoloured(scene);
    store.predictions = scene.predictions;
    store.remarks = new Map(
      scene.labels.remarks.map(([region, fate, reason]) => [region, { fate, reason }]),
    );
    store.pieces = new Map(scene.labels.pieces);
    if (earlier?.labels.lines.length !== scene.labels.lines.length) store.others = new Set();
    const isEdited = earlier?.labels.version !== scene.labels.version;
    if (isEdited) store.selected = this.#selectionIn(scene);
    if (isEdited) editing.added = undefined;
    // A box that is being drawn meanwhile stays.
    if (isEdited && store.draft?.region !== undefined) store.draft = undefined;
    content.hidden = false;
    plot.tiles.showScene(store.scene);
    if (earlier?.picture.id !== scene.picture.id) navigation.start();
    this.#showStanding(true);
    editing.proceed();
    if ((store.selected ?? -1) >= store.regionCount) store.selected = undefined;
    store.changed("scene");
    if (goTo && store.regionCount > 0) this.#arrive(goTo);
    plot.askForTiles();
    if (!earlier && document.hasFocus()) plot.canvas.focus();
  }

  #arrive(time: Box["time"]): void {
    const { store, navigation } = this.#parts;
    store.save({ goTo: undefined }, "canvas");
    store.select(regionNearest(store.scene!.labels, { time, band: store.scene!.band }));
    navigation.show(navigation.around(store.boxOf(store.selected!)));
  }
}
