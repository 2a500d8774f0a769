// The flags that commands share, with the values that they end up as.
import type { Interval, Normalize, Shape, SpectrogramOptions } from "@tfm/dsp";
import type { LabelColumns } from "@tfm/labels";
import type { PixelType } from "@tfm/mask";
import type { LoadedRegistry } from "@tfm/plugin/node";
import { Option } from "commander";
import * as parse from "./flag-values.js";

export function flag(
  syntax: string,
  description: string,
  parser?: (text: string, earlier: unknown) => unknown,
): Option {
  const option = new Option(syntax, description);
  return parser ? option.argParser(parser) : option;
}

export const under = (heading: string, options: Option[]) =>
  options.map((option) => option.helpGroup(heading));

export interface JsonFlag {
  readonly json?: boolean;
}

export const jsonFlag = (): Option => flag("--json", "print the result as JSON");

/** What --plugin and the config have loaded. */
export interface RegistryFlag {
  readonly registry?: LoadedRegistry;
}

export interface InputFlags extends RegistryFlag {
  readonly signal?: string;
  readonly signalDir?: string;
  readonly signalFormat?: string;
  readonly dataType?: string;
  readonly centerFrequency?: number;
  readonly recording?: string;
  readonly channel?: number | "mix";
  readonly iq?: boolean;
  readonly timeExpansion?: number;
  readonly sampleRate?: number;
  readonly variable?: string;
  readonly sampleRateVariable?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly labelColumn?: string;
  readonly columns?: LabelColumns;
  readonly frequencyUnit?: "Hz" | "kHz";
  readonly timeUnit?: "s" | "ms" | "samples";
  readonly where?: readonly string[];
  readonly contour?: string;
  readonly contourWidth?: number;
  readonly shapes?: boolean;
}

export const inputFlags = (): Option[] =>
  under("Input:", [
    flag("--signal <file>", "the recording (default: found near the labels)"),
    flag("--signal-dir <dir>", "a folder to look for recordings in, with its subfolders"),
    flag(
      "--recording <name>",
      "which recording, in a label file, SigMF archive or collection of several",
    ),
    flag(
      "--channel <n|mix>",
      "from 0, so Raven's 1 is 0, or the mean of all (default: the first with labels)",
      parse.channel,
    ),
    flag("--iq", "read a stereo recording as I and Q"),
    flag("--no-iq", "read it as two channels, whatever tfm.config.json or --like says"),
    flag(
      "--time-expansion <factor>",
      "for a slowed recording whose labels are in real time",
      parse.positiveNumber,
    ),
    flag("--sample-rate <hz>", "for a recording that states none", parse.positiveNumber),
    flag("--center-frequency <hz>", "for a radio recording that states none", parse.positiveNumber),
    flag("--data-type <type>", "for raw samples: cf32_le, ci16_le, cu8 or any SigMF datatype"),
    flag(
      "--signal-format <name>",
      "for a recording whose format is not recognised, such as csv or raw",
    ),
    flag("--variable <name>", "the signal in a MAT file, or its column in a CSV file"),
    flag("--sample-rate-variable <name>", "the rate in a MAT file"),
    flag("--encoding <name>", "for label files that are not Unicode, such as shift_jis or gbk"),
    flag("--sheet <name>", "one sheet of an .xlsx workbook (default: all that hold labels)"),
    flag("--label-column <name>", "the column that holds the labels (default: the likeliest)"),
    flag(
      "--columns <role=name,...>",
      "a table's start, end, duration, low, high, center, bandwidth, value, recording, folder, channel and score: a name, a position from 1, or none",
      parse.keyValues,
    ),
    flag("--frequency-unit <unit>", "for a table that states none").choices(["Hz", "kHz"]),
    flag("--time-unit <unit>", "for a table that states none").choices(["s", "ms", "samples"]),
    flag(
      "--where <column=value>",
      "only these rows; also !=, >=, <=, > and <. May be repeated",
      parse.repeated,
    ),
    flag("--contour <column>", "a column of frequencies along each region, to draw in its place"),
    flag("--contour-width <hz>", "how wide contours are (default: a line)", parse.positiveNumber),
    flag("--shapes", "keep polygons and contours (default)").hideHelp(),
    flag("--no-shapes", "read polygons and contours as their boxes"),
  ]);

export interface MapFlags {
  readonly spectrogram?: SpectrogramOptions;
  readonly size?: Shape;
  readonly time?: Interval;
  readonly band?: Interval | "auto";
  readonly multipleOf?: number;
  readonly normalize?: Normalize;
  readonly colormap?: string;
  readonly dbRange?: Interval;
}

export const mapFlags = (): Option[] =>
  under("Spectrogram:", [
    flag(
      "--spectrogram <type[:key=value,...]>",
      "stft, mel, rbw or leakage, with its options (default: a Hann stft that suits the labels)",
      parse.spectrogram,
    ),
    flag("--size <ROWSxCOLUMNS>", "resample the map, and draw the mask at that size", parse.size),
    flag(
      "--multiple-of <n>",
      "both sides of a tile divide by this (default: 32 if all else is left to tfm)",
      parse.wholeNumber,
    ),
    flag("--time <from:to>", "only this span, in seconds", parse.timeRange),
    flag(
      "--band <low:high|auto>",
      "only this band, in Hz, or the one that the labels use",
      parse.band,
    ),
    flag(
      "--normalize <floor|pcen|none>",
      "levels above each row's noise floor, or per-channel energy normalisation",
    ),
    flag("--colormap <name>", "viridis, magma, inferno, cividis, gray or gray-reversed"),
    flag("--db-range <low:high>", "the levels at the ends of the colour map", parse.dbRange),
  ]);

/** For a command that draws one map. */
export const tileFlag = (): Option =>
  flag(
    "--tile <seconds>",
    "draw on an export's tiles, side by side: --size is then that of each",
    parse.positiveNumber,
  ).helpGroup("Spectrogram:");

export interface MaskFlags {
  readonly maskFormat?: string;
  readonly pixelType?: PixelType;
  readonly priority?: parse.Priority;
  readonly partialBins?: boolean;
  readonly tighten?: boolean | number;
  readonly ignoreValue?: number;
}

export const maskFlags = (): Option[] =>
  under("Mask:", [
    flag(
      "--mask-format <name>",
      "pixel (default), boundingbox, xywh, xyMinMax, table, or a plugin's NAME:KEY=VALUE",
    ),
    flag("--pixel-type <type>", "a class index a pixel (default), or a page a class").choices([
      "perpixel",
      "binary",
    ]),
    flag(
      "--priority <rule>",
      "who wins an overlap: smallest (default), ascending, descending, a list such as owl,frog, or error",
      parse.priority,
    ),
    flag("--partial-bins", "also take the pixels that a box covers only in part"),
    flag(
      "--tighten [db]",
      "in each region, only the pixels of the sound, down to this far below its peak (25)",
      parse.decibels,
    ),
    flag("--no-tighten", "whole regions, whatever tfm.config.json or --like says"),
    flag(
      "--ignore-value <n>",
      "what unknown pixels and padding get, such as 255; their tiles then stay",
      parse.wholeNumber,
    ),
  ]);

export interface ClassFlags {
  readonly classes?: readonly string[];
  readonly ignore?: readonly string[];
  readonly rename?: Readonly<Record<string, string>>;
}

export const classFlags = (): Option[] =>
  under("Classes:", [
    flag(
      "--classes <a,b,...>",
      "the classes to keep, in the order of their ids (default: all, sorted)",
      parse.names,
    ),
    flag(
      "--ignore <a,b,...>",
      "classes that are unknown spans: neither a class nor background",
      parse.names,
    ),
    flag("--rename <old=new,...>", "rename classes, or merge them under one name", parse.renames),
  ]);

/** Those of `options` with these long names, or with `keep` false all the others. */
export const pick = (options: Option[], names: readonly string[], keep = true): Option[] =>
  options.filter((option) => names.includes(option.name()) === keep);

/** For the commands that put several label files together. */
export const scoredFlag = (): Option[] =>
  under("Classes:", [
    flag(
      "--scored <keep|drop>",
      "whether label files with a score on every region, such as a model's, count as labels",
    ).choices(["keep", "drop"]),
  ]);

/** The input flags of a command that takes every recording and channel. */
export const batchInputFlags = (): Option[] => [
  ...pick(inputFlags(), ["recording", "channel"], false),
  ...scoredFlag(),
];
