import { count } from "@tfm/core";
import type { PixelBox, TFMap } from "@tfm/dsp";
import type { Value } from "@tfm/labels";
import { axesOf } from "./axis.js";
import { type ClassStyle, styleClasses, UNLABELLED } from "./classes.js";
import { type Figure, figureOf, type Target } from "./figure.js";
import { layOut } from "./layout.js";
import type { PlotSettings } from "./options.js";
import {
  drawBoxes,
  drawClasses,
  drawNumbers,
  drawUnknown,
  mapPainter,
  MOST_SHAPES,
  type Panel,
  type StyledBox,
} from "./panels.js";
import { coverRaster, maskRaster } from "./rasters.js";

/** What is labelled on a map's grid, and which figure shows it. */
export type Scene = {
  readonly values: readonly Value[];
  readonly boxes: readonly (Omit<StyledBox, "style"> & { readonly value: Value })[];
  /** Spans that are neither a class nor background. */
  readonly unknown?: readonly PixelBox[];
  /** Remarks for the foot of the figure. */
  readonly notes: readonly string[];
} & (
  | { readonly kind: "map" | "boxes" | "pages" }
  /** `mask` has a class a pixel: 0 for unlabelled, k for `values[k - 1]`. */
  | { readonly kind: "pixels"; readonly mask: ArrayLike<number> }
);

const MOST_PAGES = 12;

/** A panel under the map. */
interface LowerPanel {
  readonly caption?: string;
  draw(panel: Panel, target: Target): string;
}

function maskPanel(mask: ArrayLike<number>, paints: number[], boxes: StyledBox[]): LowerPanel {
  return {
    draw: (panel, target) =>
      drawClasses(panel, target, (view) => maskRaster(mask, paints, view)) +
      drawNumbers(boxes, panel, target),
  };
}

/** A binary page is the union of its value's boxes. Drawn from them, it needs no full-size array. */
function pagePanel(style: ClassStyle, boxes: readonly StyledBox[]): LowerPanel {
  const own = boxes.filter((box) => box.style === style).flatMap((box) => box.patches ?? box);
  return {
    caption: style.name,
    draw: (panel, target) =>
      drawClasses(panel, target, (view) => coverRaster(own, view).map((on) => on * style.paint)),
  };
}

export function composeFigure(map: TFMap, scene: Scene, settings: PlotSettings): Figure {
  const styles = styleClasses(scene.values, new Set(scene.boxes.map(({ value }) => value)));
  const classes = [...styles.values()];
  const boxes = scene.boxes.map(({ rows, columns, patches, isShape, value }) => {
    return { rows, columns, patches, isShape, style: styles.get(value)! };
  });

  const notes = [...scene.notes];
  const absent = scene.values.length - classes.length;
  if (absent > 0) notes.push(`Not listed: ${count(absent, "value")} with no region in view.`);
  let below: LowerPanel[] = [];
  if (scene.kind === "pixels") {
    const paints = scene.values.map((value) => styles.get(value)?.paint ?? 0);
    below = [maskPanel(scene.mask, [UNLABELLED.paint, ...paints], boxes)];
  } else if (scene.kind === "pages") {
    below = classes.slice(0, MOST_PAGES).map((style) => pagePanel(style, boxes));
    if (classes.length > MOST_PAGES) {
      notes.push(`The first ${MOST_PAGES} of ${count(classes.length, "page")} are shown.`);
    }
  }

  const wantsOutlines = settings.outlines && below.length > 0;
  const isCrowded = boxes.length > MOST_SHAPES;
  const hasBoxes = scene.kind === "boxes" || (wantsOutlines && !isCrowded);
  if (wantsOutlines && isCrowded) {
    notes.push(
      `The ${count(boxes.length, "region")} are not outlined, as they would hide the map.`,
    );
  }

  const axes = axesOf(map.grid, settings);
  const legend = below.length > 0 ? [UNLABELLED, ...classes] : classes;
  const layout = layOut({ axes, below, legend, notes, hasColorBar: true }, settings);
  const mapPanel = { rect: layout.map, axes };
  const drawMap = mapPainter(map, mapPanel, settings);
  const { unknown = [] } = scene;
  const unknownOver = (target: Target) =>
    (unknown.length > 0 ? [layout.map, ...layout.below] : []).map((rect) =>
      drawUnknown(unknown, { rect, axes }, target),
    );
  return figureOf(settings.width, layout.height, (target) =>
    [
      drawMap(target),
      ...below.map((lower, i) => lower.draw({ rect: layout.below[i]!, axes }, target)),
      ...unknownOver(target),
      layout.surround,
      hasBoxes ? drawBoxes(boxes, mapPanel, target) : "",
    ].join("\n"),
  );
}
