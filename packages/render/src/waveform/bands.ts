// The mask itself beside a waveform: a strip under it, and patches behind it.
import { type ClassStyle, colorOf } from "../figure/classes.js";
import { MOST_SHAPES } from "../figure/panels.js";
import { element } from "../figure/svg.js";
import { numberTags, type Outline } from "../figure/tags.js";
import type { Canvas, Extent } from "./trace.js";

const STRIP_HEIGHT = 7;
const TAG_ROOM = 14;
/** In figure units, so that one sample among millions shows. */
const NARROWEST = 1.5;

/** The height that the strip takes, with its numbers if colours repeat. */
export const roomForStrip = (styles: readonly ClassStyle[]): number =>
  STRIP_HEIGHT + (styles.some(({ number }) => number !== undefined) ? TAG_ROOM : 0);

/** The strip's bands, the widest first. A column goes to its rarest class, as a mask's pixel does. */
export function bandsOf(envelope: readonly Extent[][], { rect, styleOf }: Canvas): Outline[] {
  const owners = envelope.map(
    (extents) => extents.findLast(({ classIndex }) => classIndex > 0)?.classIndex ?? 0,
  );
  const step = rect.width / owners.length;
  const bands: Outline[] = [];
  for (let from = 0, to = 0; from < owners.length; from = to) {
    while (owners[to] === owners[from]) to++;
    if (owners[from] === 0) continue;
    const width = Math.max((to - from) * step, NARROWEST);
    const start = Math.max(0, Math.min(((from + to) * step - width) / 2, rect.width - width));
    const y = rect.y + rect.height - STRIP_HEIGHT;
    bands.push({
      x: rect.x + start,
      y,
      width,
      height: STRIP_HEIGHT,
      style: styleOf(owners[from]!),
    });
  }
  return bands.sort((a, b) => b.width - a.width);
}

const fill = ({ style, ...rect }: Outline) => element("rect", { ...rect, fill: colorOf(style) });

export function drawStrip(bands: readonly Outline[], { rect }: Canvas): string {
  const isNumbered = bands[0]?.style.number !== undefined && bands.length <= MOST_SHAPES;
  const strip = element("g", { class: "strip" }, bands.map(fill).join(""));
  return strip + (isNumbered ? numberTags(bands, rect) : "");
}

/** Patches leave the top `headroom` units of the panel to the text of points. */
export function drawPatches(bands: readonly Outline[], { rect }: Canvas, headroom: number): string {
  const [y, height] = [rect.y + headroom, rect.height - headroom];
  const patches = bands.map((band) => fill({ ...band, y, height }));
  return element("g", { class: "patches", opacity: 0.16 }, patches.join(""));
}
