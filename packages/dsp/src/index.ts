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
