// What one call for a mask takes and gives.
import { checkOptionNames, quote, resolveOptions, TfmError } from "@tfm/core";
import type { Grid, MapView, TFMap } from "@tfm/dsp";
import type { PixelType } from "./mask-format.js";
import type { MaskReport } from "./report.js";

/** The part of a signal to take. Its size and `freqLocation` are properties of the mask. */
export type MaskView = Omit<MapView, "size" | "freqLocation">;

/** Options of one call for a mask. */
export interface MaskOptions<Pixels extends PixelType = PixelType> extends MaskView {
  /** Default `perpixel`. Formats of boxes ignore it. */
  readonly pixelType?: Pixels;
  /** The signal's channel, from 0. Regions of the others are filtered. */
  readonly channel?: number;
}

/** A mask, where its pixels are, and what became of each region. */
export interface DrawnMask<Mask> {
  readonly mask: Mask;
  readonly grid: Grid;
  readonly report: MaskReport;
}

/** A mask with the spectrogram under it. */
export interface MaskResult<Mask> extends DrawnMask<Mask> {
  readonly map: TFMap;
}

const OPTION_NAMES = ["pixelType", "channel", "columns", "time", "band", "firstRow"];
const CHANNEL = { type: "integer", minimum: 0, description: "The signal's channel" } as const;

/** Checks a call's options, and gives those that choose a part. On a given grid there are none. */
export function checkedView(options: MaskOptions, isGrid: boolean): MaskView {
  checkOptionNames(
    isGrid ? "A mask on a given grid" : "A mask",
    isGrid ? ["pixelType", "channel"] : OPTION_NAMES,
    options,
  );
  const { pixelType = "perpixel", channel, ...view } = options;
  resolveOptions("A mask", { channel: CHANNEL }, { channel });
  if (["perpixel", "binary"].includes(pixelType)) return view;
  const message = `pixelType is ${quote(pixelType)}, but must be "perpixel" or "binary".`;
  throw new TfmError("invalid-option", message);
}
