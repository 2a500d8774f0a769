import type { Interval, Normalize, Shape, SpectrogramOptions } from "@tfm/dsp";
import type { LabelColumns } from "@tfm/labels";
import type { PixelType } from "@tfm/mask";

/**
 * The settings in a `tfm.config.json`. Each means what the command's flag of that name does. Code
 * that looks at `channel` or `band` allows for words with `TfmConfig<number | "mix", Interval | "auto">`.
 */
export interface TfmConfig<
  Channel extends number | "mix" = number,
  Band extends Interval | "auto" = Interval,
> {
  readonly spectrogram?: SpectrogramOptions;
  /** Rows and columns. */
  readonly size?: Shape;
  /** In Hz. */
  readonly band?: Band;
  readonly colormap?: string;
  /** In dB. */
  readonly dbRange?: Interval;
  readonly maskFormat?: string;
  readonly pixelType?: PixelType;
  /** A rule, or classes with the winner first. */
  readonly priority?: "smallest" | "ascending" | "descending" | "error" | readonly string[];
  readonly partialBins?: boolean;
  /** In dB, or true for the usual 25. */
  readonly tighten?: boolean | number;
  readonly normalize?: Normalize;
  readonly contour?: string;
  /** In Hz. */
  readonly contourWidth?: number;
  readonly shapes?: boolean;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly labelColumn?: string;
  readonly columns?: LabelColumns;
  readonly frequencyUnit?: "Hz" | "kHz";
  readonly timeUnit?: "s" | "ms" | "samples";
  /** Conditions such as "Accepted=TRUE". */
  readonly where?: readonly string[];
  /** In Hz. */
  readonly sampleRate?: number;
  /** In Hz. */
  readonly centerFrequency?: number;
  readonly dataType?: string;
  readonly iq?: boolean;
  readonly timeExpansion?: number;
  readonly variable?: string;
  readonly sampleRateVariable?: string;
  /** In the file, relative to the file. From `findConfig`, absolute. */
  readonly signalDir?: string;
  /** Whether label files with a score on every region count as labels. */
  readonly scored?: "keep" | "drop";
  /** From 0. */
  readonly channel?: Channel;
  readonly format?: string;
  /** In seconds. */
  readonly tile?: number;
  /** In percent. */
  readonly tileOverlap?: number;
  /** From 0 to 1. */
  readonly minVisible?: number;
  /** In seconds. */
  readonly minOverlap?: number;
  readonly multipleOf?: number;
  readonly perRegion?: boolean;
  /** From 0 to 1. */
  readonly keepEmpty?: number;
  readonly includeUnlabeled?: boolean;
  readonly classes?: readonly string[];
  /** Classes that are unknown spans. */
  readonly ignore?: readonly string[];
  /** What unknown pixels and padding get in a pixel mask. */
  readonly ignoreValue?: number;
  /** New names by old ones. */
  readonly rename?: Readonly<Record<string, string>>;
  /** Shares of train, val and test. */
  readonly split?: readonly number[];
  /** In the file, relative to the file. From `findConfig`, absolute. */
  readonly splits?: string;
  readonly update?: boolean;
  readonly groupBy?: string;
  readonly seed?: number;
  readonly jobs?: number;
  /** Modules, as written in the file. */
  readonly plugins?: readonly string[];
}

export type AnyConfig = TfmConfig<number | "mix", Interval | "auto">;
