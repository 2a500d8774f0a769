import {
  checkOptionNames,
  type OptionSchema,
  type Problem,
  quote,
  resolveOptions,
  type TaskOptions,
  TfmError,
} from "@tfm/core";
import type { Interval, Normalize } from "@tfm/dsp";
import type { MaskRegistry, PixelType } from "@tfm/mask";
import { SOUND_OPTIONS } from "@tfm/mask/internal";
import {
  CHANNEL_OPTION,
  IGNORE_VALUE_OPTION,
  READING_OPTIONS,
  TILE_OPTIONS,
  type TilingOptions,
} from "@tfm/project/internal";
import type { PairOptions, RecordingOptions } from "@tfm/project/node";
import { colormapNames } from "@tfm/render";
import type { DatasetRegistry } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";

interface PlainOptions {
  /** `png` (the default), `npy`, `yolo`, `yolo-seg`, `coco`, `webdataset`, `clips`, or a plugin's. */
  readonly format?: string;
  /** An export whose spectrogram, tiles, colours and classes are repeated, as for inference. */
  readonly like?: string;
  /** From 0, or `mix` for the mean of all. By default each channel that has labels. */
  readonly channel?: number | "mix";
  /** Default `viridis`. */
  readonly colormap?: string;
  /** A mask format, such as a plugin's, for each tile's `mask` file. Default `pixel`. */
  readonly maskFormat?: string;
  /** Default `perpixel`. */
  readonly pixelType?: PixelType;
  readonly partialBins?: boolean;
  /** Keeps only the pixels of each region's sound, down to this many dB below its peak. True is 25. */
  readonly tighten?: boolean | number;
  /** Default `none`. */
  readonly normalize?: Normalize;
  /** What unknown pixels and padding get in pixel masks, such as 255. Their tiles then stay. */
  readonly ignoreValue?: number;
  /** The least share of a box, from 0 (the default) to 1, that a tile must show to list it. */
  readonly minVisible?: number;
  /** The same in seconds. A shorter region must be there whole. */
  readonly minOverlap?: number;
  /** A tile around each region, in place of the tiles in a row that have labels. */
  readonly perRegion?: boolean;
  /** The share of tiles without labels to keep, from 0 to 1 (the default). */
  readonly keepEmpty?: number;
  /** Also take recordings that have no label file. With `like` this is the default. */
  readonly includeUnlabeled?: boolean;
  /** `recording` (the default), `folder`, `column:NAME`, `pattern:REGEX` or `time:SECONDS`. */
  readonly groupBy?: string;
  /** Default 0. */
  readonly seed?: number;
  /** Threads. By default one a core. The output is the same for any number. */
  readonly jobs?: number;
  /** Replace an export made from other inputs or settings. Only its own files are removed. */
  readonly overwrite?: boolean;
  /** Bring an export up to date with its inputs. Its settings, ids and splits stay. */
  readonly update?: boolean;
  /** A table of recording and split, or an earlier export, whose assignments hold. */
  readonly splits?: string;
}

/** How a thread builds a registry again. `loadPlugins` of @tfm/plugin gives registries that have one. */
export interface RegistryRecipe {
  /** The default export of the module at this URL turns `paths` into the registry. */
  readonly recipe?: { readonly module: string; readonly paths: readonly string[] };
}

/** How a training set is made. */
export interface ExportOptions
  extends
    PlainOptions,
    Omit<TilingOptions, "registry">,
    Omit<PairOptions, "registry">,
    RecordingOptions,
    TaskOptions {
  /** The levels at the ends of the colour map. By default measured over the whole set. */
  readonly dbRange?: Interval;
  /** Who wins an overlap in a per-pixel mask. Default `smallest`. */
  readonly priority?: TileSettings["priority"];
  /** The classes to keep, in the order of their ids. By default all, sorted. */
  readonly classes?: readonly string[];
  /** Classes that are unknown spans, by their old or new names. */
  readonly ignore?: readonly string[];
  /** New names by old ones, before `classes` applies. Two with one new name are merged. */
  readonly rename?: Readonly<Record<string, string>>;
  /** Shares of train, val and test. Default [80, 10, 10], or with `like` one split called `all`. */
  readonly split?: readonly number[];
  /** Code cannot cross to a thread, so unless it has a recipe the export runs on this one alone. */
  readonly registry?: PairOptions["registry"] &
    TilingOptions["registry"] &
    MaskRegistry &
    DatasetRegistry &
    RegistryRecipe;
  /** Told of each problem as it is found. */
  readonly onProblem?: (problem: Problem) => void;
}

const share = { type: "number", minimum: 0, maximum: 1, description: "" } as const;
const text = { type: "string", description: "" } as const;
const flag = { type: "boolean", description: "" } as const;

const SCHEMA: OptionSchema<
  PlainOptions &
    Pick<TilingOptions, "tile" | "tileOverlap" | "multipleOf"> &
    Pick<RecordingOptions, "iq" | "timeExpansion">
> = {
  format: text,
  like: text,
  ...TILE_OPTIONS,
  channel: CHANNEL_OPTION,
  ...READING_OPTIONS,
  colormap: { ...text, enum: colormapNames },
  maskFormat: text,
  pixelType: { ...text, enum: ["perpixel", "binary"] },
  partialBins: flag,
  ...SOUND_OPTIONS,
  ignoreValue: IGNORE_VALUE_OPTION,
  minVisible: share,
  minOverlap: { type: "number", minimum: 0, unit: "s", description: "" },
  perRegion: flag,
  keepEmpty: share,
  includeUnlabeled: flag,
  groupBy: text,
  seed: { type: "integer", description: "" },
  jobs: { type: "integer", minimum: 1, maximum: 1024, description: "" },
  overwrite: flag,
  update: flag,
  splits: text,
};

const OTHER_OPTIONS = [
  ...[
    "spectrogram",
    "size",
    "band",
    "dbRange",
    "priority",
    "classes",
    "rename",
    "ignore",
    "split",
    "registry",
    "onProblem",
    "onProgress",
    "abortSignal",
  ],
  ...["signal", "signalDir", "includeSubfolders", "labelColumn", "columns", "frequencyUnit"],
  ...["timeUnit", "where", "scored", "contour", "contourWidth", "shapes"],
  ...[
    "sampleRate",
    "centerFrequency",
    "variable",
    "sampleRateVariable",
    "dataType",
    "signalFormat",
  ],
  ...["encoding", "sheet"],
];

/** What `like` repeats, and what so cannot be given beside it. */
const FIXED_BY_LIKE = [
  "spectrogram",
  "size",
  "band",
  "tile",
  "multipleOf",
  "normalize",
  "dbRange",
  "colormap",
  "classes",
] as const;

function refuse(message: string): never {
  throw new TfmError("invalid-option", message);
}

export function checkExportOptions(options: ExportOptions): void {
  checkOptionNames("An export", [...Object.keys(SCHEMA), ...OTHER_OPTIONS], options);
  resolveOptions(
    "An export",
    SCHEMA,
    Object.fromEntries(Object.entries(options).filter(([name]) => name in SCHEMA)),
  );
  const { split, dbRange, spectrogram = {}, registry, jobs = 1, like, priority } = options;
  if (
    split &&
    !(
      split.length <= 3 &&
      split.every((part) => part >= 0 && part < Infinity) &&
      split.some((part) => part > 0)
    )
  ) {
    refuse(
      `split is ${quote(split)}, but must be up to three shares of train, val and test, such as 80, 10 and 10.`,
    );
  }
  if (dbRange && !(dbRange.every(Number.isFinite) && dbRange[0] < dbRange[1]))
    refuse(`dbRange is ${quote(dbRange)}, but must be [low, high] in dB.`);
  if ([priority, ...Object.values(spectrogram)].some((value) => typeof value === "function")) {
    refuse(
      "An export records its settings and sends them to threads, so none may be a function. Give a name or a list.",
    );
  }
  if (registry && !registry.recipe && jobs > 1)
    refuse("This registry cannot cross to a thread. Make it with loadPlugins, or leave jobs out.");
  const clash =
    like === undefined ? undefined : FIXED_BY_LIKE.find((name) => options[name] !== undefined);
  if (clash) refuse(`${clash} is taken from the export that the new one is like. Leave it out.`);
}

/** Shares by split, which add up to 1. */
export function splitShares({ split, like, splits }: ExportOptions): Record<string, number> {
  if (!split && like !== undefined && splits === undefined) return { all: 1 };
  const parts = split ?? [80, 10, 10];
  const total = parts.reduce((a, b) => a + b);
  return Object.fromEntries(
    parts.flatMap((part, i) => (part > 0 ? [[["train", "val", "test"][i]!, part / total]] : [])),
  );
}
