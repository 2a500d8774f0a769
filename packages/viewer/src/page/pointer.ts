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
  isDrawing: () => boolean,
): void {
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

  function dragFor(event: PointerEvent, at: Projection, start: Point): (point: Point) => void {
    if (editing.isAllowed && event.button === 0 && (event.shiftKey || isDrawing())) {
      const { time, band } = wholeOf(store.scene!.picture);
      return ({ x, y }) =>
        editing.setDraft({
          time: ordered(at.timeAt(start.x), at.timeAt(x), time),
          band: ordered(at.hertzAt(start.y), at.hertzAt(y), band),
        });
    }
    const hit = event.button === 0 ? hitAt(store, at, start) : undefined;
    if (hit) store.select(hit.region);
    if (hit && editing.isAllowed) return dragBox(hit, at, start);
    let last = start;
    return (point) => {
      navigation.pan((last.x - point.x) / at.rect.width, (point.y - last.y) / at.rect.height);
      last = point;
    };
  }

  let press: { start: Point; drag: (point: Point) => void; hasMoved: boolean } | undefined;
  canvas.onpointerdown = (event) => {
    const at = panelAt(plot, pointOf(event));
    if (!at || event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    press = { start: pointOf(event), drag: dragFor(event, at, pointOf(event)), hasMoved: false };
  };
  canvas.addEventListener("pointermove", (event) => {
    const [point, at] = [pointOf(event), panelAt(plot, pointOf(event))];
    if (!press) {
      if (at)
        canvas.style.cursor =
          editing.isAllowed && (event.shiftKey || isDrawing())
            ? "crosshair"
            : cursorFor(hitAt(store, at, point), editing.isAllowed);
    } else if (
      (press.hasMoved ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > SLOP)
    )
      press.drag(point);
  });
  canvas.onpointerup = (event) => {
    const at = panelAt(plot, pointOf(event));
    if (press?.hasMoved) editing.commitDraft();
    else if (press && at && !hitAt(store, at, press.start)) store.select(undefined);
    press = undefined;
  };
  canvas.onpointercancel = () => {
    press = undefined;
    editing.setDraft(undefined);
  };
  canvas.ondblclick = () => editing.relabel();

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
    const [middle, [from, to]] = [plot.overview.timeAt(event.offsetX), navigation.view.time];
    navigation.show({ time: [middle - (to - from) / 2, middle + (to - from) / 2] });
  };
}
