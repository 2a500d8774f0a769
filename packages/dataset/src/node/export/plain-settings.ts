import { TfmError } from "@tfm/core";
import { withOptionsText } from "@tfm/core/internal";
import { normalizeRecord } from "@tfm/dsp/internal";
import { chooseMaskFormat, dropOf } from "@tfm/mask/internal";
import { ignoreValueOf, readingOf } from "@tfm/project/internal";
import type { DatasetDescription, TileSettings } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import type { ExportOptions } from "./options.js";

/** Settings that need no recording, checked before any is opened. */
export function plainSettings(options: ExportOptions, like: TileSettings | undefined) {
  const choose = <Key extends keyof ExportOptions & keyof TileSettings>(key: Key) =>
    options[key] ?? like?.[key];
  const format = findDatasetFormat(choose("format") ?? "png", options.registry);
  const pixelType =
    options.pixelType ?? (format.takesBinary ? like?.pixelType : undefined) ?? "perpixel";
  if (pixelType === "binary" && !format.takesBinary) {
    throw new TfmError(
      "invalid-option",
      `The ${format.name} format holds no binary pages. Use --format npy.`,
    );
  }
  const mask = chooseMaskFormat({ maskFormat: choose("maskFormat"), registry: options.registry });
  // With the defaults, so that a repeat draws the same after the plugin has changed them.
  const maskFormat = withOptionsText(mask.format.name, mask.options);
  const { ignore, contour, contourWidth, shapes } = options;
  const minOverlap = choose("minOverlap");
  const tighten = dropOf(choose("tighten"));
  const ignoreValue = ignoreValueOf({
    ignoreValue: options.ignoreValue,
    format: format.name,
    maskFormat,
  });
  return {
    format: format.name,
    orientation: {
      freqLocation: "yaxis",
      firstRow: format.maps === "image" ? "highest" : "lowest",
    },
    colormap: choose("colormap") ?? "viridis",
    maskFormat,
    pixelType,
    priority: choose("priority") ?? "smallest",
    partialBins: choose("partialBins") ?? false,
    ...(tighten !== undefined && { tighten }),
    ...normalizeRecord(choose("normalize")),
    ...(contour !== undefined && { contour }),
    ...(contourWidth !== undefined && { contourWidth }),
    ...(shapes === false && { shapes }),
    minVisible: choose("minVisible") ?? 0,
    ...(minOverlap ? { minOverlap } : {}),
    ...(options.perRegion ? { perRegion: true as const } : {}),
    ...(ignore?.length ? { ignore } : {}),
    ...(ignoreValue !== undefined && { ignoreValue }),
    ...readingOf(options),
  } as const;
}

/** The options, with the way in which `like` read its recordings, shapes and unknown spans wherever they leave that open. */
export function withReadingOf(
  like: (TileSettings & Pick<DatasetDescription, "channel">) | undefined,
  options: ExportOptions,
): ExportOptions {
  return {
    ...options,
    channel: options.channel ?? (like?.mix ? "mix" : like?.channel),
    ignore: options.ignore ?? like?.ignore,
    ignoreValue: options.ignoreValue ?? like?.ignoreValue,
    contour: options.contour ?? like?.contour,
    contourWidth: options.contourWidth ?? like?.contourWidth,
    shapes: options.shapes ?? like?.shapes,
    iq: options.iq ?? like?.iq,
    timeExpansion: options.timeExpansion ?? like?.timeExpansion,
  };
}
