import type { Interval } from "@tfm/dsp";
import type { Editing } from "./editing.js";
import type { Navigation } from "./navigation.js";
import type { Player } from "./player.js";
import { MODES, type Saved, type Store } from "./store.js";

export const KEYS = [
  ["Wheel, + −", "Zoom time"],
  ["Alt+wheel, [ ]", "Zoom frequency"],
  ["Drag, arrows", "Pan"],
  ["0, Z", "Show all, or the box"],
  ["N, P, Esc", "Next, previous or no box"],
  ["Space", "Play the box or view"],
  ["M", "Next way to show labels"],
  ["Shift+drag, A", "Add a box"],
  ["Drag, Shift+arrows", "Move the box"],
  ["Drag an edge, Alt+Shift+arrows", "Resize it"],
  ["Double-click, Enter", "Relabel it"],
  ["Delete", "Delete it"],
] as const;

const ARROWS: Readonly<Record<string, readonly [later: number, higher: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** Shares of the view. */
const [PAN_STEP, NUDGE] = [0.1, 0.005];

const middleOf = ([from, to]: Interval): Interval => [
  from + 0.4 * (to - from),
  to - 0.4 * (to - from),
];

export function watchKeys(
  targets: readonly HTMLElement[],
  store: Store,
  navigation: Navigation,
  editing: Editing,
  player: Player,
): void {
  function step(by: number): void {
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
      editing.commitDraft();
    },
    escape: () => store.select(undefined),
    enter: () => editing.relabel(),
    delete: () => editing.remove(),
    backspace: () => editing.remove(),
  };

  let isNudging = false;
  for (const target of targets) {
    target.addEventListener("keydown", (event) => {
      const [arrow, action] = [ARROWS[event.key], actions[event.key.toLowerCase()]];
      if (
        !store.scene ||
        event.defaultPrevented ||
        event.ctrlKey ||
        event.metaKey ||
        !(arrow ?? action)
      )
        return;
      event.preventDefault();
      event.stopPropagation();
      if (!arrow) {
        action!();
        return;
      }
      if (!event.shiftKey || store.selected === undefined || !editing.isAllowed) {
        navigation.pan(arrow[0] * PAN_STEP, arrow[1] * PAN_STEP);
        return;
      }
      isNudging = true;
      nudge(store.selected, arrow, event.altKey);
    });
    // All the nudges while Shift is down make one edit, and so one step to undo.
    target.addEventListener("keyup", (event) => {
      if (isNudging && !event.shiftKey) editing.commitDraft();
      isNudging &&= event.shiftKey;
    });
  }
}
