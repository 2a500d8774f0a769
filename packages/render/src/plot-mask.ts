import { count } from "@tfm/core";
import type { SignalLike, TFMap } from "@tfm/dsp";
import type { MaskFormat, TimeFrequencyMask } from "@tfm/mask";
import { type Drawing, drawPlaced, placeOn, unknownPixels } from "@tfm/mask/internal";
import { composeFigure, type Scene } from "./figure/compose.js";
import { doubtNotes } from "./figure/doubts.js";
import type { Figure } from "./figure/figure.js";
import { type PlotOptions, type PlotSettings, resolvePlotOptions } from "./figure/options.js";
import { checkMap } from "./levels.js";

const isMap = (given: unknown): given is TFMap =>
  typeof given === "object" && given !== null && "grid" in given;

/** Not a format to save: it has regions placed on pixels, and paints none. */
const PLACED_ONLY: MaskFormat<undefined> = {
  name: "placed",
  description: "",
  figure: "boxes",
  needsPixels: true,
  extension: "",
  make: () => undefined,
  encode: () => "",
};

function placeOnly(tfMask: TimeFrequencyMask, map: TFMap): Drawing {
  const placing = tfMask.with({ maskFormat: PLACED_ONLY });
  return drawPlaced(placing, placeOn(placing, map));
}

function sceneOf(
  tfMask: TimeFrequencyMask,
  map: TFMap,
  { pixelType }: PlotSettings,
  drawing?: Drawing,
): Scene {
  const { values, format } = tfMask;
  if (format.figure === "map") return { kind: "map", values: [], boxes: [], notes: [] };
  const { pieces, report, perPixel } =
    drawing && format.needsPixels ? drawing : placeOnly(tfMask, map);
  const lost = report.tooSmall.length;
  const notes = lost > 0 ? [`Not drawn: ${count(lost, "region")} too small for a pixel.`] : [];
  notes.push(...doubtNotes(report));
  const { spans } = unknownPixels(tfMask, map);
  if (spans.length > 0)
    notes.push(`Dashed: ${count(spans.length, "unknown span")}, neither a class nor background.`);
  const boxes = pieces
    .filter(({ box }) => box)
    .map(({ box, patches, value, region }) => {
      const isShape = format.figure === "pixels" && Boolean(region.shape && patches);
      return { rows: box!.rows, columns: box!.columns, patches, value, isShape };
    });
  const scene = { values, boxes, unknown: spans.flat(), notes };
  if (format.figure === "boxes") return { ...scene, kind: "boxes" };
  if (pixelType === "binary") return { ...scene, kind: "pages" };
  return { ...scene, kind: "pixels", mask: perPixel().data };
}

/** As `plotMask`, for a mask that is drawn on the map's grid already. */
export function plotDrawing(
  tfMask: TimeFrequencyMask,
  drawing: Drawing,
  map: TFMap,
  options: PlotOptions,
): Figure {
  const settings = resolvePlotOptions("plotMask", options);
  return composeFigure(map, sceneOf(tfMask, map, settings, drawing), settings);
}

/**
 * A figure of a map with its mask, in the form that suits the mask's format. Given a map in place
 * of a signal, it runs no FFT and draws the mask on that map's grid.
 */
export function plotMask(
  tfMask: TimeFrequencyMask,
  signalOrMap: SignalLike | TFMap,
  options: PlotOptions = {},
): Figure {
  const settings = resolvePlotOptions("plotMask", options);
  const map = isMap(signalOrMap) ? signalOrMap : tfMask.getMap(signalOrMap);
  checkMap(map);
  return composeFigure(map, sceneOf(tfMask, map, settings), settings);
}
