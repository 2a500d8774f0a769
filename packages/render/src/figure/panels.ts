// What is drawn inside a panel.
import type { Interval, PixelBox, TFMap } from "@tfm/dsp";
import { traceBoxes } from "@tfm/mask/internal";
import { automaticDbRange } from "../automatic-range.js";
import type { Colors } from "../image.js";
import { levelsOf } from "../levels.js";
import { encodeIndexedPng } from "../png.js";
import { type Axes, levelAxis } from "./axis.js";
import { type ClassStyle, paintPalette, PAINTS, UNLABELLED } from "./classes.js";
import { DEFAULT_SCALE, type Target } from "./figure.js";
import { colorBar } from "./frame.js";
import { projectBox, type View, viewOf } from "./projection.js";
import { mapRaster, outlineRaster } from "./rasters.js";
import { element, imageAt, type Rect, short } from "./svg.js";
import { nameTags, numberTags, type Outline } from "./tags.js";

/** A region's pixels in the grid, and its class. */
export interface StyledBox extends PixelBox {
  readonly style: ClassStyle;
  /** Its pixels, if they do not fill the box. */
  readonly patches?: readonly PixelBox[];
  /** Whether its label is a polygon or a contour, which is then outlined in place of the box. */
  readonly isShape?: boolean;
}

/** A place in a figure where the whole grid is shown. */
export interface Panel {
  readonly rect: Rect;
  readonly axes: Axes;
}

/** More boxes than this are drawn as hairlines in a raster, without text. */
export const MOST_SHAPES = 2000;
/** The width of a box's line with its rim, in figure units. */
const OUTLINE = 3;

const viewAt = ({ rect, axes }: Panel, scale: number) =>
  viewOf(axes, [Math.round(rect.height * scale), Math.round(rect.width * scale)]);

/** Where cells are finer than a unit, an SVG gets one pixel a unit: a screen could skip a finer one. */
function safeViewFor(panel: Panel, { scale, isScaleKnown }: Target): View {
  if (isScaleKnown) return viewAt(panel, scale);
  const { rect, axes } = panel;
  const pixels = (length: number, cells: number) => (cells > length ? length : length * scale);
  return viewOf(axes, [pixels(rect.height, axes.up.cells), pixels(rect.width, axes.across.cells)]);
}

/** The map and its colour bar. The map is read now, so that the range is the same at any scale. */
export function mapPainter(map: TFMap, panel: Panel, colors: Colors): (target: Target) => string {
  const { rect, axes } = panel;
  const usualView = viewAt(panel, DEFAULT_SCALE);
  const usual = mapRaster(map, usualView);
  const orientation = { ...map.grid.orientation, firstRow: "highest" } as const;
  const layout = { shape: usualView.shape, orientation };
  const { palette, dbRange = map.levelRange ?? automaticDbRange(usual, layout) } = colors;
  const isFine = axes.up.cells > rect.height || axes.across.cells > rect.width;
  return ({ scale, isScaleKnown, lay }) => {
    const view = viewAt(panel, scale);
    const data = levelsOf(scale === DEFAULT_SCALE ? usual : mapRaster(map, view), dbRange);
    // Smoothing spans half a unit, and keeps a screen from skipping a click or a tone.
    const image = lay({ rect, data, shape: view.shape, palette }, "map", {
      isSmooth: isFine && !isScaleKnown,
    });
    return image + colorBar(rect, palette, levelAxis(dbRange, map.unit));
  };
}

/** A mask or a page of one. `paintsOf` gives each pixel's index into `PAINTS`. */
export function drawClasses(panel: Panel, target: Target, paintsOf: (view: View) => Uint8Array) {
  const view = safeViewFor(panel, target);
  const { rect } = panel;
  return target.lay(
    { rect, data: paintsOf(view), shape: view.shape, palette: paintPalette() },
    "mask",
  );
}

function outlinesOf(boxes: readonly StyledBox[], panel: Panel, scale: number): Outline[] {
  const { rect } = panel;
  const view = viewAt(panel, scale);
  const [down, across] = [rect.height / view.shape[0], rect.width / view.shape[1]];
  const pointText = ([x, y]: readonly [number, number]) =>
    `${short(rect.x + x * across)} ${short(rect.y + y * down)}`;
  /** Half a line's width outside the pixels, as for a box. */
  function pathOf(patches: readonly PixelBox[]): string {
    const margin = Math.round((OUTLINE / 2) * scale);
    const grown = ([from, to]: Interval): Interval => [from - margin, to + margin];
    const pixels = patches
      .map((patch) => projectBox(view, patch))
      .map(({ rows, columns }) => ({ rows: grown(rows), columns: grown(columns) }));
    return traceBoxes(pixels)
      .map((ring) => `M${ring.map(pointText).join(" ")}z`)
      .join("");
  }
  return boxes.map((box) => {
    const { rows, columns } = projectBox(view, box);
    return {
      x: rect.x + columns[0] * across,
      y: rect.y + rows[0] * down,
      width: (columns[1] - columns[0]) * across,
      height: (rows[1] - rows[0]) * down,
      style: box.style,
      path: box.isShape ? pathOf(box.patches!) : undefined,
    };
  });
}

/** Each class's boxes in its colour. A rim in the contrasting one shows them on any colour map. */
function drawOutlines(outlines: readonly Outline[]): string {
  const paths = PAINTS.map(() => "");
  for (const { x, y, width, height, style, path } of outlines) {
    // Just outside the region's pixels, so that even the thinnest sound stays in view.
    const [left, top] = [short(x - OUTLINE / 2), short(y - OUTLINE / 2)];
    const [across, down] = [short(width + OUTLINE), short(height + OUTLINE)];
    paths[style.paint]! += path ?? `M${left} ${top}h${across}v${down}h${-across}z`;
  }
  const strokes = (part: "color" | "contrast", width: number) =>
    paths.map(
      (d, i) => d && element("path", { d, stroke: PAINTS[i]![part], "stroke-width": width }),
    );
  const content = [...strokes("contrast", OUTLINE), ...strokes("color", OUTLINE - 1)].join("");
  return element("g", { class: "boxes", fill: "none" }, content);
}

/** Boxes over a map, with their text where it has room. */
export function drawBoxes(boxes: readonly StyledBox[], panel: Panel, target: Target): string {
  if (boxes.length <= MOST_SHAPES) {
    const outlines = outlinesOf(boxes, panel, target.scale);
    return drawOutlines(outlines) + nameTags(outlines, panel.rect);
  }
  const view = safeViewFor(panel, target);
  const painted = boxes.map(({ rows, columns, style }) => ({ rows, columns, paint: style.paint }));
  const pixels = { data: outlineRaster(painted, view), shape: view.shape };
  const png = encodeIndexedPng(pixels, paintPalette(), { isZeroClear: true });
  return imageAt(panel.rect, png, "boxes");
}

/** Unknown spans, veiled in grey and dashed in black and white, which shows on any colour. */
export function drawUnknown(spans: readonly PixelBox[], panel: Panel, target: Target): string {
  const boxes = spans.map((box) => ({ ...box, style: UNLABELLED }));
  const d = outlinesOf(boxes, panel, target.scale)
    .map(
      ({ x, y, width, height }) =>
        `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${-short(width)}z`,
    )
    .join("");
  const veil = element("path", { d, fill: "#808080", "fill-opacity": 0.35, stroke: "#ffffff" });
  const dashes = element("path", { d, fill: "none", stroke: "#000000", "stroke-dasharray": "4 3" });
  return element("g", { class: "unknown" }, veil + dashes);
}

/** Class numbers over a mask, where colours repeat. */
export function drawNumbers(boxes: readonly StyledBox[], panel: Panel, target: Target): string {
  if (boxes.length > MOST_SHAPES || boxes[0]?.style.number === undefined) return "";
  return numberTags(outlinesOf(boxes, panel, target.scale), panel.rect);
}
