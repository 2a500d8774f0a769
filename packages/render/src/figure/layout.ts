import { TfmError } from "@tfm/core";
import { type Axes, widestOf } from "./axis.js";
import type { ClassStyle } from "./classes.js";
import { ROOM, roomForLabels, ticksBelow, ticksBeside, titleBeside } from "./frame.js";
import { legendOf } from "./legend.js";
import type { PageSettings } from "./options.js";
import { FAINT_INK, frameAround, INK, type Rect, textAt } from "./svg.js";
import { fitText, FONT_SIZE, printable, wrapText } from "./text.js";

const MARGIN = 14;
const PANEL_GAP = 16;
const CAPTION = 16;
const LOWEST_PANEL = 36;
const TALLEST_LEGEND = 470;

/** What a figure holds besides its map. */
export interface Contents {
  readonly axes: Axes;
  /** One for each panel under the map. Pages have a caption; a lone mask has none. */
  readonly below: readonly { readonly caption?: string }[];
  readonly legend: readonly ClassStyle[];
  /** Remarks for the foot of the figure. */
  readonly notes: readonly string[];
  readonly hasColorBar: boolean;
}

/** Panels lie on whole units, so that at a whole scale their rasters lie on whole pixels. */
export interface Layout {
  readonly height: number;
  readonly map: Rect;
  readonly below: readonly Rect[];
  /** Everything but the panels' contents and the colour bar, as SVG. */
  readonly surround: string;
}

function paragraphOf(text: string, size: number, fill: string, room: number, most: number) {
  const lines = wrapText(printable(text), size, room, most);
  const leading = size + 5;
  const draw = (x: number, y: number) =>
    lines.map((line, i) => textAt(x, y + size / 2 + i * leading, line, { size, fill })).join("");
  return { height: lines.length * leading, draw };
}

const heightOf = (blocks: readonly { height: number }[]) =>
  blocks.reduce((sum, { height }) => sum + height, 0);

/** A panel's frame and ticks. The frame takes in the axes' leads, and the panel stays where it is. */
function frameOf(panel: Rect, { across, up }: Axes, labels: { below: boolean; left: boolean }) {
  const x = panel.x - across.lead * panel.width;
  const height = panel.height * (1 + up.lead);
  return (
    frameAround({ x, y: panel.y, width: panel.x + panel.width - x, height }) +
    ticksBelow(across, { ...panel, height }, labels.below) +
    ticksBeside(up, { ...panel, x }, "left", labels.left)
  );
}

export function layOut(contents: Contents, settings: PageSettings): Layout {
  const { axes, below, legend, notes, hasColorBar } = contents;
  const { width, title = "", subtitle = "" } = settings;
  // The labels at their finest, since the panels' heights are not known yet.
  const tallest = settings.height ?? 400;
  const leadLeft = Math.round(axes.across.lead * width);
  const leadBelow = Math.round(axes.up.lead * tallest);
  const left = MARGIN + ROOM.title + roomForLabels(axes.up, tallest) + leadLeft;
  const overhang = widestOf(axes.across.ticks(width, "across").map(({ label }) => label)) / 2;
  const right = hasColorBar ? ROOM.colorBar : MARGIN + Math.ceil(overhang);
  const [panelWidth, textWidth] = [width - left - right, width - left - MARGIN];
  const head = [
    paragraphOf(title, FONT_SIZE.title, INK, textWidth, 2),
    paragraphOf(subtitle, FONT_SIZE.small, FAINT_INK, textWidth, 3),
  ];
  const foot = [
    legendOf(legend, textWidth, Math.min(TALLEST_LEGEND, (settings.height ?? Infinity) / 3)),
    ...notes.map((note) => paragraphOf(note, FONT_SIZE.small, FAINT_INK, textWidth, 3)),
  ];

  const hasPages = below.some(({ caption }) => caption !== undefined);
  const columns = below.length > 4 && panelWidth >= 480 ? 2 : 1;
  const rows = Math.ceil(below.length / columns);
  const gap = leadBelow + (hasPages ? PANEL_GAP + CAPTION - 4 : PANEL_GAP);
  // Panels in two columns do not line up with the map, which then needs labels of its own.
  const mapLabels = columns > 1 ? ROOM.labelsBelow - 4 : 0;
  const top = MARGIN + heightOf(head);
  const axisBelow = leadBelow + ROOM.labelsBelow + ROOM.title + 4;
  const fixed = top + mapLabels + rows * gap + axisBelow + heightOf(foot) + MARGIN;
  const belowShare = hasPages ? 0.4 : 0.7;
  const shares = 1 + rows * belowShare;
  const natural = Math.max(
    Math.min(panelWidth, 1000) * (rows === 0 && hasColorBar ? 0.48 : 0.4),
    150,
  );
  const height = settings.height ?? Math.round(fixed + natural * shares);
  const belowHeight = Math.floor(((height - fixed) / shares) * belowShare);
  const map = { x: left, y: top, width: panelWidth, height: height - fixed - rows * belowHeight };
  if ((rows > 0 ? belowHeight : map.height) < LOWEST_PANEL) {
    const message = `A height of ${height} leaves no room for the figure's panels. Raise it, or leave height out.`;
    throw new TfmError("invalid-option", message);
  }

  const pageWidth = columns > 1 ? Math.floor((panelWidth - 2 * PANEL_GAP) / 2) : panelWidth;
  const panels = below.map((_, i) => ({
    x: left + (i % columns) * (panelWidth - pageWidth),
    y: top + map.height + mapLabels + gap + Math.floor(i / columns) * (belowHeight + gap),
    width: pageWidth,
    height: belowHeight,
  }));
  const last = panels.at(-1) ?? map;
  const bottom = last.y + last.height;
  const frame = (panel: Rect, isLowest: boolean) =>
    frameOf(panel, axes, { below: isLowest, left: panel.x === left });
  const caption = ({ x, y }: Rect, text: string) =>
    textAt(x, y - 9, fitText(text, FONT_SIZE.small, pageWidth), { size: FONT_SIZE.small });
  const stack = (blocks: typeof head, y: number) =>
    blocks.map((block, i) => block.draw(left, y + heightOf(blocks.slice(0, i))));
  const lower = panels[0] ? [{ ...panels[0], height: bottom - panels[0].y }] : [];
  const titled = map.height < 200 ? [{ ...map, height: bottom - top }] : [map, ...lower];

  const surround = [
    ...stack(head, MARGIN - 3),
    frame(map, rows === 0 || columns > 1),
    ...panels.map((panel, i) => frame(panel, i + columns >= panels.length)),
    ...(hasPages ? panels.map((panel, i) => caption(panel, below[i]!.caption ?? "")) : []),
    ...titled.map((span) => titleBeside(axes.up, MARGIN + 4, span)),
    textAt(left + panelWidth / 2, bottom + axisBelow - 14, axes.across.title, {
      anchor: "middle",
    }),
    ...stack(foot, bottom + axisBelow),
  ];
  return { height, map, below: panels, surround: surround.join("\n") };
}
