import type { Interval } from "@tfm/dsp";
import { parseTime } from "./axes.js";
import { regionsInView } from "./draw-labels.js";
import type { Editing } from "./editing.js";
import { stepFile } from "./file-list.js";
import { NUMBER_KEYS } from "./legend.js";
import type { Navigation } from "./navigation.js";
import type { Picker } from "./picker.js";
import type { Player } from "./player.js";
import type { Reviewing } from "./reviewing.js";
import { MODES, type Saved, type Store } from "./store.js";

export const KEYS = [
  ["Drag, A", "Add a box"],
  ["1 to 9", "Class of new boxes, or of the selected"],
  ["L, Enter", "Pick a class by name"],
  ["Click, N, P", "Select a box"],
  ["Ctrl+click, Ctrl+drag, Ctrl+A", "Select several"],
  ["Drag it, Shift+arrows", "Move the box"],
  ["Drag an edge, Alt+Shift+arrows", "Resize it"],
  ["Delete", "Delete it"],
  ["Esc", "Cancel a drag, or select nothing"],
  ["Space", "Play the box or view"],
  ["Wheel, + −", "Zoom time"],
  ["Alt+wheel, [ ]", "Zoom frequency"],
  ["Right-drag, arrows", "Pan"],
  ["Page Up, Page Down, G", "Page through time, or go to one"],
  ["0, Z", "Show all, or the box"],
  [", .", "Previous or next recording"],
  ["M", "Next way to show labels"],
  ["R", "Review predictions"],
  ["Enter, X, 1 to 9", "Accept, reject or relabel a prediction"],
] as const;

interface Parts {
  readonly store: Store;
  readonly navigation: Navigation;
  readonly editing: Editing;
  readonly reviewing: Reviewing;
  readonly player: Player;
  readonly picker: Picker;
  readonly pointer: { cancel(): boolean };
}

/** Asks for a class, for the prediction in hand or else as `Editing` does. */
export function pickClass({
  store,
  editing,
  reviewing,
  picker,
}: Pick<Parts, "store" | "editing" | "reviewing" | "picker">): void {
  if (store.prediction)
    picker.askClass("Accept as", (name) => name !== undefined && reviewing.accept(name));
  else editing.pickClass();
}

/** A control keeps the keys that work it, but only while the user has come to it by keyboard. */
function isForControl({ target, key }: KeyboardEvent, wasTabbed: boolean): boolean {
  if (target instanceof HTMLInputElement && !["checkbox", "range"].includes(target.type))
    return true;
  const isControl = [HTMLButtonElement, HTMLSelectElement, HTMLInputElement].some(
    (kind) => target instanceof kind,
  );
  return isControl && wasTabbed && /^(?: |Enter|Arrow.*)$/.test(key);
}

const ARROWS: Readonly<Record<string, readonly [later: number, higher: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** Shares of the view. */
const [PAN_STEP, PAGE_STEP, NUDGE] = [0.1, 0.9, 0.005];

const middleOf = ([from, to]: Interval): Interval => [
  from + 0.4 * (to - from),
  to - 0.4 * (to - from),
];

export function watchKeys(parts: Parts): void {
  const { store, navigation, editing, reviewing, player, picker, pointer } = parts;
  function step(by: number): void {
    if (store.saved.side === "review" && store.predictions) return reviewing.step(by);
    const { regionCount, selected } = store;
    if (regionCount === 0) return;
    store.select(((selected ?? (by > 0 ? -1 : 0)) + by + regionCount) % regionCount);
    navigation.bringIntoView(store.boxOf(store.selected!));
  }

  function nudge(
    region: number,
    [later, higher]: readonly [number, number],
    isResize: boolean,
  ): void {
    const changed = ([from, to]: Interval, [first, last]: Interval, by: number): Interval => {
      const distance = by * NUDGE * (last - first);
      return isResize ? [from, Math.max(from, to + distance)] : [from + distance, to + distance];
    };
    const [{ time, band }, { view }] = [store.boxOf(region), navigation];
    editing.setDraft({
      region,
      time: changed(time, view.time, later),
      band: changed(band, view.band, higher),
    });
  }

  const modes = Object.keys(MODES) as Saved["mode"][];
  const actions: Readonly<Record<string, () => void>> = {
    "+": () => navigation.zoomTime(0.7),
    "=": () => navigation.zoomTime(0.7),
    "-": () => navigation.zoomTime(1 / 0.7),
    "]": () => navigation.zoomBand(0.7),
    "[": () => navigation.zoomBand(1 / 0.7),
    "0": () => navigation.showAll(),
    z: () => store.selected !== undefined && navigation.zoomTo(store.boxOf(store.selected)),
    n: () => step(1),
    p: () => step(-1),
    m: () => store.save({ mode: modes[(modes.indexOf(store.saved.mode) + 1) % modes.length] }),
    " ": () => player.toggle(),
    a() {
      if (!editing.isAllowed) return;
      editing.setDraft({
        time: middleOf(navigation.view.time),
        band: middleOf(navigation.view.band),
      });
      editing.added = store.draft;
      editing.commitDraft();
    },
    escape: () => pointer.cancel() || store.select(undefined),
    enter: () => (store.prediction ? reviewing.accept() : pickClass(parts)),
    l: () => pickClass(parts),
    x: () => reviewing.reject(),
    delete: () => (store.prediction ? reviewing.reject() : editing.remove()),
    backspace: () => editing.remove(),
    r: () => store.save({ side: store.saved.side === "review" ? "labels" : "review" }),
    pagedown: () => navigation.pan(PAGE_STEP, 0),
    pageup: () => navigation.pan(-PAGE_STEP, 0),
    g: () =>
      picker.ask(
        "Go to seconds, or m:ss",
        (text = "") => Number.isFinite(parseTime(text)) && navigation.goTo(parseTime(text)),
      ),
    ",": () => stepFile(store, -1),
    ".": () => stepFile(store, 1),
  };

  function chooseClass(number: number): void {
    const name = store.offered[number - 1];
    if (name !== undefined && store.prediction) reviewing.accept(name);
    else if (name !== undefined) editing.choose(name);
  }

  let isNudging = false;
  function actionFor({
    key,
    code,
    ctrlKey,
    metaKey,
    shiftKey,
    altKey,
  }: KeyboardEvent): (() => unknown) | undefined {
    const name = key.toLowerCase();
    // AltGr, which some keyboards need for a bracket, arrives as Ctrl and Alt.
    if ((ctrlKey && !altKey) || metaKey) {
      if (name === "a") return () => store.selectAll(regionsInView(store, navigation.view));
      const kind = ({ s: "save", y: "redo", z: shiftKey ? "redo" : "undo" } as const)[name];
      return kind && store.isBrowser ? () => store.send({ kind }) : undefined;
    }
    const number = Number(
      /^[1-9]$/.test(key)
        ? key
        : !shiftKey && !(name in actions)
          ? /^Digit(\d)$/.exec(code)?.[1]
          : NaN,
    );
    if (number >= 1 && number <= NUMBER_KEYS) return () => chooseClass(number);
    const arrow = ARROWS[key];
    if (!arrow) return actions[name];
    if (!shiftKey || store.selected === undefined || !editing.isAllowed)
      return () => navigation.pan(arrow[0] * PAN_STEP, arrow[1] * PAN_STEP);
    isNudging = true;
    return () => nudge(store.selected!, arrow, altKey);
  }

  let wasTabbed = false;
  document.addEventListener("pointerdown", () => (wasTabbed = false));
  document.addEventListener("keydown", (event) => {
    wasTabbed ||= event.key === "Tab";
    const isTyped =
      isForControl(event, wasTabbed) && !(event.key === "s" && (event.ctrlKey || event.metaKey));
    if (isTyped && event.key === "Escape") document.getElementById("plot")?.focus();
    const action =
      event.defaultPrevented || isTyped || !(store.scene || ",.".includes(event.key))
        ? undefined
        : actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    // Or else Space would press the button that was clicked last, too.
    if (!wasTabbed) document.getElementById("plot")?.focus();
    action();
  });
  // All the nudges while Shift is down make one edit, and so one step to undo.
  document.addEventListener("keyup", (event) => {
    if (isNudging && !event.shiftKey) editing.commitDraft();
    isNudging &&= event.shiftKey;
  });
}
