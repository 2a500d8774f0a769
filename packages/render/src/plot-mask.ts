import { count } from "@tfm/core";
import type { SignalLike, TFMap } from "@tfm/dsp";
import type { MaskFormat, TimeFrequencyMask } from "@tfm/mask";
import { unknownPixels } from "@tfm/mask/internal";
import { composeFigure, type Scene } from "./figure/compose.js";
import { doubtNotes } from "./figure/doubts.js";
import type { Figure } from "./figure/figure.js";
import { type PlotOptions, type PlotSettings, resolvePlotOptions } from "./figure/options.js";
import { checkMap } from "./levels.js";

const isMap = (given: unknown): given is TFMap =>
  typeof given === "object" && given !== null && "grid" in given;

/** Not a format to save: the regions as a figure takes them. */
const SCENE_BOXES: MaskFormat<Scene["boxes"]> = {
  name: "scene",
  description: "",
  figure: "boxes",
  needsPixels: true,
  extension: "json",
  make: ({ regions }) =>
    regions.flatMap(({ box, patches, value, region }) =>
      box ? { ...box, patches, value, isShape: Boolean(region.shape && patches) } : [],
    ),
  encode: (boxes) => JSON.stringify(boxes),
};

function sceneOf(tfMask: TimeFrequencyMask, map: TFMap, { pixelType }: PlotSettings): Scene {
  const { figure } = tfMask.format;
  if (figure === "map") return { kind: "map", values: [], boxes: [], notes: [] };
  const boxed = tfMask.with({ maskFormat: SCENE_BOXES }).drawMask(map);
  const lost = boxed.report.tooSmall.length;
  const notes = lost > 0 ? [`Not drawn: ${count(lost, "region")} too small for a pixel.`] : [];
  notes.push(...doubtNotes(boxed.report));
  const { spans } = unknownPixels(tfMask, map);
  if (spans.length > 0)
    notes.push(`Dashed: ${count(spans.length, "unknown span")}, neither a class nor background.`);
  const scene = { values: tfMask.values, boxes: boxed.mask, unknown: spans.flat(), notes };
  if (figure === "boxes")
    return { ...scene, kind: "boxes", boxes: boxed.mask.map(({ isShape, ...box }) => box) };
  if (pixelType === "binary") return { ...scene, kind: "pages" };
  const { mask } = tfMask.with({ maskFormat: "pixel" }).drawMask(map, { pixelType });
  return { ...scene, kind: "pixels", mask: mask.data };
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
