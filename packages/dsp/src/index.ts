export {
  boxToLimits,
  columnToTime,
  frequencyToRow,
  type Grid,
  type Limits,
  limitsToBox,
  type Orientation,
  orientGrid,
  type PixelBox,
  pixelsIn,
  rowToFrequency,
  type Shape,
  timeToColumn,
} from "./grid.js";
export {
  type FloatArray,
  type Interval,
  type Signal,
  type SignalInfo,
  type SignalLike,
  type SignalSource,
  toSignal,
} from "./signal.js";
export type { MapView } from "./axes.js";
export { createWindow } from "./create-window.js";
export { hasSimd } from "./fourier/engine.js";
export { createFft, type Fft } from "./fourier/fft.js";
export {
  frameSignal,
  type FrameSignalOptions,
  type FrameSpacing,
  type SignalFrames,
} from "./frame-signal.js";
export { chirp, sampleTimes, sinc, toneBurst, vco } from "./generators.js";
export { orientMap, type TFMap } from "./map.js";
export type { Normalize } from "./normalize/options.js";
export {
  type CommonSpectrogramOptions,
  labelSpectrogramOptions,
  listSpectrogramTypes,
  type SpectrogramOptions,
  type SpectrogramRegistry,
  spectrogramSchema,
} from "./options.js";
export type { ReadOptions } from "./pass.js";
export {
  getTFMap,
  getTFMapSize,
  planSpectrogram,
  type SpectrogramContext,
  type SpectrogramPlan,
} from "./plan.js";
export type { Analysis, Block, SpectrogramType } from "./spectrogram-type.js";
export type { LeakageOptions } from "./spectrogram-types/leakage.js";
export type { MelOptions } from "./spectrogram-types/mel.js";
export type { RbwOptions } from "./spectrogram-types/rbw.js";
export type { StftOptions } from "./spectrogram-types/stft.js";
export type { SpectrogramWindow } from "./windows.js";
