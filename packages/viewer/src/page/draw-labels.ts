import type { Interval } from "@tfm/dsp";
import type { RegionShape } from "@tfm/labels";
import type { Box } from "../messages.js";
import type { Projection, Rect } from "./axes.js";
import type { Store } from "./store.js";

/** Past this many boxes in view, they are hairlines without text. */
const MOST_TAGGED = 300;
/** Past this many, even hairlines would hide the sound, and each is a tick on the time axis. */
const MOST_OUTLINED = 1000;
const [TAG_HEIGHT, LONGEST_TAG] = [15, 24];

export function rectOf({ time, band }: Box, at: Projection): Rect {
  // Far outside the canvas, dashes and rounding go wrong.
  const cut = (value: number) => Math.min(Math.max(value, -20), 1e4);
  const [left, right, top, bottom] = [
    cut(at.x(time[0])),
    cut(at.x(time[1])),
    cut(at.y(band[1])),
    cut(at.y(band[0])),
  ];
  return { left, top, width: right - left, height: bottom - top };
}

/** The regions of shown classes that the view touches. */
export function regionsInView(store: Store, { time, band }: Box): number[] {
  const { limits, classOf } = store.scene!.labels;
  const shown = store.shownClasses();
  const isInView = (box: Box) =>
    box.time[0] <= time[1] &&
    box.time[1] >= time[0] &&
    box.band[0] <= band[1] &&
    box.band[1] >= band[0];
  const found = [];
  for (let i = 0; i < classOf.length; i++) {
    if (limits[4 * i]! > time[1] || limits[4 * i + 1]! < time[0] || !shown[classOf[i]!]) continue;
    const isInBand =
      store.pieces.get(i)?.some(isInView) ??
      (limits[4 * i + 2]! <= band[1] && limits[4 * i + 3]! >= band[0]);
    if (isInBand) found.push(i);
  }
  return found;
}

/** Each region's pixels in its class's colour, the winner of an overlap last. */
export function drawMask(context: CanvasRenderingContext2D, at: Projection, store: Store): void {
  const { labels, settings } = store.scene!;
  const { classOf, classes } = labels;
  const tight = settings.tighten ? store.told.tightened : undefined;
  const isFresh =
    tight?.version === labels.version && tight.time[0] < at.time[1] && tight.time[1] > at.time[0];
  const { patches, patchRegions } = isFresh ? tight : labels;
  const shown = store.shownClasses();
  let last = -1;
  for (let patch = 0; patch < patchRegions.length; patch++) {
    const region = patchRegions[patch]!;
    const from = patches[4 * patch]!;
    const to = patches[4 * patch + 1]!;
    if (to < at.time[0] || from > at.time[1] || !shown[classOf[region]!]) continue;
    if (classOf[region] !== last) context.fillStyle = classes[(last = classOf[region]!)]!.color;
    const band = [patches[4 * patch + 2]!, patches[4 * patch + 3]!] as const;
    const { left, top, width, height } = rectOf({ time: [from, to], band }, at);
    const [x, y] = [Math.round(left), Math.round(top)];
    context.fillRect(
      x,
      y,
      Math.max(1, Math.round(left + width) - x),
      Math.max(1, Math.round(top + height) - y),
    );
  }
}

/** Darkens the rows that the mask does not cover. */
export function shadeBeyondBand(
  context: CanvasRenderingContext2D,
  at: Projection,
  [low, high]: Interval,
): void {
  const { left, top, width, height } = at.rect;
  const upper = Math.max(top, Math.round(at.y(high)));
  const lower = Math.min(top + height, Math.round(at.y(low)));
  context.fillStyle = "#000a";
  context.fillRect(left, top, width, upper - top);
  context.fillRect(left, lower, width, top + height - lower);
}

function isLight(color: string): boolean {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return 0.299 * red! + 0.587 * green! + 0.114 * blue! > 128;
}

export function outline(
  context: CanvasRenderingContext2D,
  { left, top, width, height }: Rect,
  color: string,
  lineWidth: number,
  isDashed: boolean,
): void {
  for (const [strokeStyle, extra] of [
    [isLight(color) ? "#000a" : "#fffc", 1.5],
    [color, 0],
  ] as const) {
    Object.assign(context, { strokeStyle, lineWidth: lineWidth + extra });
    context.setLineDash(isDashed && extra === 0 ? [4, 3] : []);
    context.strokeRect(left, top, Math.max(width, 1), Math.max(height, 1));
  }
}

const meet = (a: Rect, b: Rect) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

const holds = (a: Rect, b: Rect) =>
  a.left <= b.left &&
  a.top <= b.top &&
  a.left + a.width >= b.left + b.width &&
  a.top + a.height >= b.top + b.height;

/** Above its box, below it or inside it, and left out if something `taken` is there. */
export function tag(
  context: CanvasRenderingContext2D,
  text: string,
  color: string,
  box: Rect,
  plot: Rect,
  taken: readonly Rect[],
  prefersBelow = false,
): Rect[] {
  const width = context.measureText(text).width + 8;
  const left = Math.min(Math.max(box.left - 1, plot.left), plot.left + plot.width - width);
  const outside = [box.top - TAG_HEIGHT - 1, box.top + box.height + 1];
  // Spans of the whole band, such as the tiers of a TextGrid, have their tags in rows.
  const rows = box.height > 0.9 * plot.height ? 8 : Number(box.width > width);
  const inside = Array.from(
    { length: rows },
    (_, row) => Math.max(box.top, plot.top) + 1 + row * (TAG_HEIGHT + 1),
  );
  const tops = [...(prefersBelow ? outside.reverse() : outside), ...inside].filter(
    (top) => top >= plot.top && top + TAG_HEIGHT <= plot.top + plot.height,
  );
  const place = tops
    .map((top) => ({ left, top, width, height: TAG_HEIGHT }))
    .find((rect) => !taken.some((other) => meet(rect, other)));
  if (!place) return [];
  context.fillStyle = color;
  context.fillRect(left, place.top, width, TAG_HEIGHT);
  Object.assign(context, {
    fillStyle: isLight(color) ? "#000" : "#fff",
    textAlign: "left",
    textBaseline: "middle",
  });
  context.fillText(text, left + 4, place.top + TAG_HEIGHT / 2 + 0.5);
  return [place];
}

export const LOSS_WORDS = {
  hidden: "hidden",
  tooSmall: "too small",
  outside: "outside",
  filtered: "left out",
} as const;

export function lossOf(store: Store, region: number): string | undefined {
  const fate = store.remarks.get(region)?.fate;
  return fate === undefined || fate === "clipped" ? undefined : LOSS_WORDS[fate];
}

function drawHairlines(
  context: CanvasRenderingContext2D,
  at: Projection,
  store: Store,
  regions: readonly number[],
): void {
  const { classes, classOf } = store.scene!.labels;
  const paths = classes.map(() => new Path2D());
  // One box for each spot of the canvas says all that can be seen.
  const seen = new Set<number>();
  for (const region of regions) {
    const { left, top, width, height } = rectOf(store.boxOf(region), at);
    const spot = (Math.round(left / 2) * 2048 + Math.round(top / 6)) * 64 + (classOf[region]! % 64);
    if (width < 2 && seen.size === seen.add(spot).size) continue;
    if (regions.length > MOST_OUTLINED)
      paths[classOf[region]!]!.rect(left + width / 2, at.rect.top + at.rect.height - 6, 0, 6);
    else paths[classOf[region]!]!.rect(left, top, width, height);
  }
  context.lineWidth = 1;
  paths.forEach((path, i) => {
    context.strokeStyle = classes[i]!.color;
    context.stroke(path);
  });
}

function drawShape(
  context: CanvasRenderingContext2D,
  at: Projection,
  shape: RegionShape,
  color: string,
): void {
  context.beginPath();
  for (const [time, hertz] of "polygon" in shape ? shape.polygon : shape.contour)
    context.lineTo(at.x(time), at.y(hertz));
  if ("polygon" in shape) context.closePath();
  context.setLineDash([]);
  for (const [strokeStyle, lineWidth] of [
    ["#000a", 3],
    [color, 1.5],
  ] as const)
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
}

function tagText(store: Store, region: number): string {
  const { classes, classOf } = store.scene!.labels;
  if (classes[classOf[region]!]!.isUnknown) return "unknown";
  const name = store.classOf(region).replace(/\s+/g, " ");
  const score = store.scene!.labels.scores[region]!;
  const remark = lossOf(store, region) ?? (store.remarks.has(region) ? "cut" : undefined);
  const short = name.length > LONGEST_TAG ? `${name.slice(0, LONGEST_TAG - 1)}…` : name;
  return (
    short + (Number.isNaN(score) ? "" : ` ${score.toFixed(2)}`) + (remark ? ` (${remark})` : "")
  );
}

function drawHandles(context: CanvasRenderingContext2D, { left, top, width, height }: Rect): void {
  Object.assign(context, { fillStyle: "#fff", strokeStyle: "#000", lineWidth: 1 });
  context.setLineDash([]);
  for (const x of [left, left + width]) {
    for (const y of [top, top + height]) {
      context.fillRect(x - 3, y - 3, 6, 6);
      context.strokeRect(x - 3, y - 3, 6, 6);
    }
  }
}

/** Boxes as they are in the file. Those that the mask lacks are dashed, and say why. `tags` are in the way. */
export function drawBoxes(
  context: CanvasRenderingContext2D,
  at: Projection,
  store: Store,
  onlyLost: boolean,
  tags: Rect[] = [],
): void {
  const { classes, classOf, wholeBand, shapes } = store.scene!.labels;
  const { draft, coming } = store;
  const selection = new Set(store.selection);
  const inView = regionsInView(store, at);
  const own = inView
    .filter((region) => selection.has(region) && region !== store.selected)
    .slice(0, MOST_TAGGED);
  if (store.selected !== undefined) own.unshift(store.selected);
  let regions = inView.filter(
    (region) => !selection.has(region) && (!onlyLost || lossOf(store, region)),
  );
  if (regions.length > MOST_TAGGED) {
    drawHairlines(context, at, store, regions);
    regions = [];
  }
  const colorOf = (region: number) => classes[classOf[region]!]!.color;
  const shapeOf = new Map(shapes);
  for (const region of [...regions, ...own]) {
    const shape = shapeOf.get(region);
    if (shape) drawShape(context, at, shape, colorOf(region));
    for (const box of shape && !selection.has(region) ? [] : store.piecesOf(region))
      outline(
        context,
        rectOf(box, at),
        colorOf(region),
        selection.has(region) ? 2.5 : 1.5,
        lossOf(store, region) !== undefined,
      );
  }
  // A tag hides no box, unless it is a selected one's or tells of a loss.
  const boxes = [...own, ...regions]
    .filter((region) => !wholeBand[region])
    .map((region) => rectOf(store.boxOf(region), at));
  for (const region of [...own, ...regions]) {
    const rect = rectOf(store.boxOf(region), at);
    const mayHide = lossOf(store, region) !== undefined || selection.has(region);
    const taken = mayHide ? tags : [...tags, ...boxes.filter((box) => !holds(box, rect))];
    if (meet({ ...rect, width: rect.width + 1, height: rect.height + 1 }, at.rect))
      tags.push(...tag(context, tagText(store, region), colorOf(region), rect, at.rect, taken));
  }
  for (const box of [...coming, ...(draft && draft.region === undefined ? [draft] : [])])
    outline(context, rectOf(box, at), "#ffffff", 1.5, true);
  if (store.scene!.readOnly === undefined)
    for (const region of own) drawHandles(context, rectOf(store.boxOf(region), at));
}
