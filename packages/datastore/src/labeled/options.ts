import { checkOptionNames, type OptionSchema, resolveOptions, TfmError } from "@tfm/core";
import {
  labelSpectrogramOptions,
  planSpectrogram,
  type Shape,
  type SpectrogramRegistry,
} from "@tfm/dsp";
import type { Value } from "@tfm/labels";
import type { MaskFormat, MaskPriority, MaskProperties, MaskRegistry, PixelType } from "@tfm/mask";
import { type ColorOptions, mapToImage } from "@tfm/render";

/** Any of these but `registry` turns signals into maps or images, and regions into masks or boxes. */
export interface TimeFrequencyOptions extends ColorOptions {
  /** Default `map`, unless an image size, `colormap` or `dbRange` is given. */
  readonly timeFrequencyMapFormat?: "map" | "image";
  /** [rows, columns] of the image or map, and of its mask. By default the spectrogram's own. */
  readonly timeFrequencyImageSize?: Shape;
  /** Default `mask`. Any other mask format by its name, or a plugin itself. */
  readonly timeFrequencyLabelFormat?: "mask" | "xywh" | "xyMinMax" | (string & {}) | MaskFormat;
  /** Who gets a pixel that two values claim. By default `true`, or else the lowest value. */
  readonly timeFrequencyMaskPriority?: MaskPriority;
  /** Whether a pixel that a region covers only in part belongs to it. Default false. */
  readonly timeFrequencyIncludePartialBins?: boolean;
  /** Default `perpixel`. */
  readonly pixelType?: PixelType;
  /**
   * Fixes the classes, so that several sets share their class indices: a list, or one for each
   * label by its name. By default the categories, or else the values that this set uses.
   */
  readonly values?: readonly Value[] | Readonly<Record<string, readonly Value[]>>;
  readonly registry?: MaskRegistry & SpectrogramRegistry;
}

/** Checked `TimeFrequencyOptions`, in the words of the packages that use them. */
export interface TimeFrequencySettings {
  readonly size: Shape | undefined;
  /** Undefined for maps. */
  readonly colors: ColorOptions | undefined;
  readonly pixelType: PixelType | undefined;
  readonly values: TimeFrequencyOptions["values"];
  readonly properties: MaskProperties;
}

type Scalars = Pick<
  TimeFrequencyOptions,
  "timeFrequencyMapFormat" | "timeFrequencyIncludePartialBins" | "pixelType"
>;

const SCALARS: OptionSchema<Scalars> = {
  timeFrequencyMapFormat: { type: "string", enum: ["map", "image"], description: "dB or colours" },
  timeFrequencyIncludePartialBins: { type: "boolean", description: "Take partly covered pixels" },
  pixelType: { type: "string", enum: ["perpixel", "binary"], description: "The kind of mask" },
};
const OTHERS = [
  "timeFrequencyImageSize",
  "timeFrequencyLabelFormat",
  "timeFrequencyMaskPriority",
  "colormap",
  "dbRange",
  "values",
  "registry",
];

const refuse = (fault: string) => new TfmError("invalid-option", `createDatastores: ${fault}`);

function checkedSize(size: Shape | undefined): Shape | undefined {
  if (size === undefined) return undefined;
  const cells: unknown[] = [size].flat();
  if (cells.length === 2 && cells.every((cell) => Number.isInteger(cell) && Number(cell) > 0))
    return [...size];
  throw refuse("timeFrequencyImageSize must be [rows, columns], both whole numbers above 0.");
}

/** Colours one pixel, so that a bad colour map or range fails now and not at the first read. */
function checkColors(colors: ColorOptions): void {
  const grid = planSpectrogram(labelSpectrogramOptions("stft"), 64).getGrid({ size: [1, 1] });
  mapToImage({ data: new Float32Array(1), shape: grid.shape, grid, unit: "dB" }, colors);
}

/** Undefined if raw signals and rows are wanted. */
export function resolveTimeFrequency(
  options: TimeFrequencyOptions,
): TimeFrequencySettings | undefined {
  checkOptionNames("createDatastores", [...Object.keys(SCALARS), ...OTHERS], options);
  const { registry, ...given } = options;
  if (Object.values<unknown>(given).every((value) => value === undefined)) return undefined;
  const {
    timeFrequencyImageSize,
    timeFrequencyLabelFormat: format = "mask",
    timeFrequencyMaskPriority,
    colormap,
    dbRange,
    values,
    ...scalars
  } = given;
  resolveOptions("createDatastores", SCALARS, scalars);

  const size = checkedSize(timeFrequencyImageSize);
  const hasColors = (colormap ?? dbRange) !== undefined;
  const isImage =
    (scalars.timeFrequencyMapFormat ?? (size || hasColors ? "image" : "map")) === "image";
  if (isImage) checkColors({ colormap, dbRange });
  else if (hasColors)
    throw refuse('colormap and dbRange are for images, but timeFrequencyMapFormat is "map".');
  return {
    size,
    colors: isImage ? { colormap, dbRange } : undefined,
    pixelType: scalars.pixelType,
    values,
    properties: {
      maskFormat: format === "mask" ? "pixel" : format,
      overlapAction: "prioritizeByList",
      maskPriority: timeFrequencyMaskPriority,
      includePartialBins: scalars.timeFrequencyIncludePartialBins,
      registry,
    },
  };
}
