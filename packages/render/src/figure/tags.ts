import { type ClassStyle, type Paint, PAINTS } from "./classes.js";
import { element, INK, type Rect, textAt } from "./svg.js";
import { fitText, FONT_SIZE, widthOf } from "./text.js";

/** A region's rectangle in a panel. */
export interface Outline extends Rect {
  readonly style: ClassStyle;
  /** SVG path data, for a region that is no rectangle. */
  readonly path?: string;
}

interface Tag extends Outline {
  readonly text: string;
}

const HEIGHT = 15;
const PADDING = 3;
const LONGEST = 170;
const CLEARANCE = 2;
/** A tag wider than this hides much of the map, so it is not repeated within half its width. */
const WIDE = 64;
/** With more boxes than this, numbered classes go by number alone, so that more get a tag. */
const MOST_NAMED = 24;
/** The most of the boxes, summed in shares of each, that a tag may hide. */
const MOST_HIDDEN = 0.3;
/** The share of a panel that tags may take. */
const MOST_COVERED = 0.15;

function sharedArea(a: Rect, b: Rect, margin = 0): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) + margin;
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) + margin;
  return width > 0 && height > 0 ? width * height : 0;
}

/** Places that touch the box, best first: above it, below it, then inside it. */
function placesFor(box: Rect, width: number, panel: Rect): Rect[] {
  const bottom = box.y + box.height;
  const ys = [box.y - HEIGHT - 2, bottom + 2, box.y + 1, bottom - HEIGHT - 1];
  const xs = [box.x - 2, box.x + box.width + 2 - width].map((x) =>
    Math.max(panel.x, Math.min(x, panel.x + panel.width - width)),
  );
  return ys
    .filter((y) => y >= panel.y && y + HEIGHT <= panel.y + panel.height && width <= panel.width)
    .flatMap((y) => xs.map((x) => ({ x, y, width, height: HEIGHT })));
}

/** The first box of each class goes first, so that a common class cannot crowd out a rare one. */
function inTurn(outlines: readonly Outline[]): Outline[] {
  const seen = new Map<ClassStyle, number>();
  const turns = outlines.map(({ style }) =>
    seen.set(style, (seen.get(style) ?? 0) + 1).get(style)!,
  );
  return [...outlines.keys()].sort((a, b) => turns[a]! - turns[b]!).map((i) => outlines[i]!);
}

function placeTags(
  outlines: readonly Outline[],
  panel: Rect,
  textsOf: (style: ClassStyle) => string[],
): Tag[] {
  const tags: Tag[] = [];
  const isFree = (place: Rect) => tags.every((tag) => sharedArea(tag, place, CLEARANCE) === 0);
  const hiddenBy = (place: Rect) =>
    outlines.reduce((sum, box) => sum + sharedArea(box, place) / (box.width * box.height), 0);
  const tagFor = (box: Outline): Tag | undefined => {
    for (const text of textsOf(box.style)) {
      const width = Math.ceil(widthOf(text, FONT_SIZE.small)) + 2 * PADDING;
      const isNear = (tag: Tag) => tag.style === box.style && sharedArea(tag, box, width / 2) > 0;
      if (width > WIDE && tags.some(isNear)) continue;
      const free = placesFor(box, width, panel).filter(isFree);
      const place =
        free.find((rect) => hiddenBy(rect) === 0) ??
        free.find((rect) => hiddenBy(rect) <= MOST_HIDDEN);
      if (place) return { ...place, text, style: box.style };
    }
    return undefined;
  };
  let room = MOST_COVERED * panel.width * panel.height;
  for (const box of inTurn(outlines)) {
    const tag = room > 0 ? tagFor(box) : undefined;
    if (tag) tags.push(tag);
    room -= (tag?.width ?? 0) * HEIGHT;
  }
  return tags;
}

function drawTags(tags: readonly Tag[], paintOf: (style: ClassStyle) => Paint): string {
  const parts = tags.map(({ text, style, ...rect }) => {
    const { color, contrast } = paintOf(style);
    const lettering = { size: FONT_SIZE.small, anchor: "middle", fill: contrast } as const;
    return (
      element("rect", { ...rect, rx: 1.5, fill: color, stroke: contrast, "stroke-width": 0.5 }) +
      textAt(rect.x + rect.width / 2, rect.y + HEIGHT / 2, text, lettering)
    );
  });
  return element("g", { class: "tags" }, parts.join("\n"));
}

/** For a map: beside each box that has room, its name in its colour, or else its number. */
export function nameTags(outlines: readonly Outline[], panel: Rect): string {
  const fit = (text: string) => fitText(text, FONT_SIZE.small, LONGEST);
  const textsOf = ({ name, number }: ClassStyle) => {
    if (number === undefined) return [fit(name)];
    return outlines.length > MOST_NAMED ? [number] : [fit(`${number}: ${name}`), number];
  };
  return drawTags(placeTags(outlines, panel, textsOf), ({ paint }) => PAINTS[paint]!);
}

/** For a mask: class numbers, on white so that none is taken for a region. */
export function numberTags(outlines: readonly Outline[], panel: Rect): string {
  const tags = placeTags(outlines, panel, ({ number }) => (number === undefined ? [] : [number]));
  return drawTags(tags, () => ({ color: "#ffffff", contrast: INK }));
}
