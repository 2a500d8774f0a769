import type { Interval } from "@tfm/dsp";
import { type Projection, wholeOf, within } from "./axes.js";
import { rectOf, regionsInView } from "./draw-labels.js";
import type { Editing } from "./editing.js";
import type { Navigation } from "./navigation.js";
import type { Plot } from "./plot.js";
import type { Store } from "./store.js";

/** In pixels: how near counts as on an edge, and how far a press must move to be a drag. */
const [REACH, SLOP] = [5, 3];

interface Point {
  readonly x: number;
  readonly y: number;
}

/** The region under the pointer, with the edges that it is on: 0 for the lower one, 1 for the upper. */
export interface Hit {
  readonly region: number;
  readonly timeEdge: 0 | 1 | undefined;
  readonly bandEdge: 0 | 1 | undefined;
}

export const pointOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });

export const panelAt = ({ panels }: Plot, { y }: Point): Projection | undefined =>
  panels.findLast(({ rect }) => y >= rect.top - REACH) ?? panels[0];

/** The smallest box there, so that one inside another can be reached. The selected one's edges come first. */
export function hitAt(store: Store, at: Projection, { x, y }: Point): Hit | undefined {
  const near = {
    time: [at.timeAt(x - REACH), at.timeAt(x + REACH)],
    band: [at.hertzAt(y + REACH), at.hertzAt(y - REACH)],
  } as const;
  const edgeOf = (position: number, lower: number, upper: number) => {
    const [toLower, toUpper] = [Math.abs(position - lower), Math.abs(position - upper)];
    const isInside = (position - lower) * (position - upper) < 0;
    // A small box keeps its middle for moving.
    if (
      Math.min(toLower, toUpper) > (isInside ? Math.min(REACH, Math.abs(upper - lower) / 4) : REACH)
    )
      return undefined;
    return toLower < toUpper ? 0 : 1;
  };
  const hits = regionsInView(store, near).map((region) => {
    const { left, top, width, height } = rectOf(store.boxOf(region), at);
    const hit = {
      region,
      timeEdge: edgeOf(x, left, left + width),
      bandEdge: edgeOf(y, top + height, top),
    } as const;
    return {
      hit,
      size:
        region === store.selected && (hit.timeEdge ?? hit.bandEdge) !== undefined
          ? -1
          : width * height,
    };
  });
  return hits.sort((a, b) => a.size - b.size)[0]?.hit;
}

function cursorFor(hit: Hit | undefined, isEditable: boolean): string {
  if (!hit || !isEditable) return hit ? "pointer" : "grab";
  if (hit.timeEdge === undefined) return hit.bandEdge === undefined ? "move" : "ns-resize";
  return hit.bandEdge === undefined
    ? "ew-resize"
    : hit.timeEdge === hit.bandEdge
      ? "nesw-resize"
      : "nwse-resize";
}

const ordered = (a: number, b: number, [low, high]: Interval): Interval => [
  Math.max(Math.min(a, b), low),
  Math.min(Math.max(a, b), high),
];

export function watchPointer(
  store: Store,
  plot: Plot,
  navigation: Navigation,
  editing: Editing,
): { cancel: () => boolean } {
  const { canvas, strip } = plot;

  function dragBox(
    { region, timeEdge, bandEdge }: Hit,
    at: Projection,
    start: Point,
  ): (point: Point) => void {
    const { time, band } = store.boxOf(region);
    const whole = wholeOf(store.scene!.picture);
    const isWholeBand = store.scene!.labels.wholeBand[region] === 1;
    return ({ x, y }) => {
      const [later, lower] = [at.timeAt(x) - at.timeAt(start.x), y - start.y];
      const moved = (hertz: number) => at.hertzAt(at.y(hertz) + lower);
      if (timeEdge === undefined && bandEdge === undefined) {
        const newBand =
          isWholeBand || lower === 0 ? band : within([moved(band[0]), moved(band[1])], whole.band);
        return editing.setDraft({
          region,
          time: later === 0 ? time : within([time[0] + later, time[1] + later], whole.time),
          band: newBand,
        });
      }
      editing.setDraft({
        region,
        time:
          timeEdge === undefined
            ? time
            : ordered(time[1 - timeEdge]!, time[timeEdge] + later, whole.time),
        band:
          bandEdge === undefined
            ? band
            : ordered(band[1 - bandEdge]!, moved(band[bandEdge]), whole.band),
      });
    };
  }

  const isAdding = ({ ctrlKey, metaKey }: MouseEvent) => ctrlKey || metaKey;

  /** In the mode that draws, a box must be selected before it moves, so that others can be drawn across it. */
  function gestureOf(
    event: PointerEvent,
    hit: Hit | undefined,
  ): "select" | "draw" | "move" | "pan" {
    if (event.button > 0) return "pan";
    if (isAdding(event)) return "select";
    if (!editing.isAllowed) return "pan";
    const { isDrawing } = store.saved;
    if (hit && !event.shiftKey && (!isDrawing || hit.region === store.selected)) return "move";
    return event.shiftKey || isDrawing ? "draw" : "pan";
  }

  function dragFor(
    gesture: ReturnType<typeof gestureOf>,
    hit: Hit | undefined,
    at: Projection,
    start: Point,
  ): (point: Point) => void {
    if (gesture === "move") {
      store.select(hit!.region);
      return dragBox(hit!, at, start);
    }
    const { time, band } = wholeOf(store.scene!.picture);
    if (gesture !== "pan")
      return ({ x, y }) =>
        editing.setDraft({
          time: ordered(at.timeAt(start.x), at.timeAt(x), time),
          band: ordered(at.hertzAt(start.y), at.hertzAt(y), band),
        });
    let last = start;
    return (point) => {
      navigation.pan((last.x - point.x) / at.rect.width, (point.y - last.y) / at.rect.height);
      last = point;
    };
  }

  interface Press {
    readonly gesture: ReturnType<typeof gestureOf>;
    readonly hit: Hit | undefined;
    readonly start: Point;
    readonly drag: (point: Point) => void;
    hasMoved: boolean;
  }
  let press: Press | undefined;

  function release({ gesture, hit, hasMoved }: Press): void {
    const { draft } = store;
    if (!hasMoved)
      return gesture === "select" && hit ? store.toggle(hit.region) : store.select(hit?.region);
    if (gesture === "pan" || !draft) return;
    const isFlat =
      gesture === "draw" && !(draft.time[0] < draft.time[1] && draft.band[0] < draft.band[1]);
    if (gesture === "select") store.selectAll(regionsInView(store, draft));
    if (gesture === "select" || isFlat) return editing.setDraft(undefined);
    // So that a number key now picks the class of the next box.
    if (gesture === "draw") store.select(undefined);
    editing.commitDraft();
  }

  /** Says whether there was a drag to cancel. */
  function cancel(): boolean {
    const wasPressed = press !== undefined;
    press = undefined;
    if (wasPressed) editing.setDraft(undefined);
    return wasPressed;
  }

  canvas.onpointerdown = (event) => {
    const [start, at] = [pointOf(event), panelAt(plot, pointOf(event))];
    if (!at) return;
    canvas.setPointerCapture(event.pointerId);
    const hit = hitAt(store, at, start);
    const gesture = gestureOf(event, hit);
    press = { gesture, hit, start, drag: dragFor(gesture, hit, at, start), hasMoved: false };
  };
  canvas.addEventListener("pointermove", (event) => {
    const [point, at] = [pointOf(event), panelAt(plot, pointOf(event))];
    if (
      press &&
      (press.hasMoved ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > SLOP)
    )
      press.drag(point);
    if (press || !at) return;
    const hit = hitAt(store, at, point);
    canvas.style.cursor = ["draw", "select"].includes(gestureOf(event, hit))
      ? "crosshair"
      : cursorFor(hit, editing.isAllowed);
  });
  canvas.onpointerup = () => {
    const released = press;
    press = undefined;
    if (released) release(released);
  };
  canvas.onpointercancel = cancel;
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.ondblclick = () => store.selected !== undefined && editing.pickClass();

  function onWheel(event: WheelEvent): void {
    const [{ x, y }, at] = [pointOf(event), panelAt(plot, pointOf(event))];
    if (!at) return;
    event.preventDefault();
    const { deltaX, deltaY } = event;
    if (event.altKey || x < at.rect.left)
      navigation.zoomBand(Math.exp((deltaY || deltaX) / 400), at.hertzAt(y));
    else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      navigation.pan((deltaX || deltaY) / at.rect.width, 0);
    // A pinch arrives as small steps with Ctrl.
    else navigation.zoomTime(Math.exp(deltaY / (event.ctrlKey ? 100 : 400)), at.timeAt(x));
  }
  canvas.addEventListener("wheel", onWheel, { passive: false });

  strip.onpointerdown = strip.onpointermove = (event) => {
    if (event.buttons !== 1 || !store.scene) return;
    strip.setPointerCapture(event.pointerId);
    navigation.goTo(plot.overview.timeAt(event.offsetX));
  };
  return { cancel };
}
