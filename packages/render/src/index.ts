export { type Colormap, colormapNames } from "./colormap.js";
export { classColor } from "./figure/classes.js";
export type { Figure, PngOptions } from "./figure/figure.js";
export type { PlotOptions } from "./figure/options.js";
export {
  type ColorOptions,
  type Image,
  type ImageOptions,
  mapToImage,
  signalToImage,
} from "./image.js";
export type { DbRange } from "./levels.js";
export { plotMask } from "./plot-mask.js";
export { encodePng, type Pixels } from "./png.js";
export { plotSigRoi, type SigRoiPlotOptions } from "./plot-sig-roi.js";
export { mapToPng, maskToPng } from "./to-png.js";
export type { PointLabel } from "./waveform/points.js";
export type { FrequencyUnit, TimeUnit } from "./figure/axis.js";
