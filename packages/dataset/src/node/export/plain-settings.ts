import { TfmError } from "@tfm/core";
import { withOptionsText } from "@tfm/core/internal";
import { chooseMaskFormat } from "@tfm/mask/internal";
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
  const { ignore } = options;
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
    minVisible: choose("minVisible") ?? 0,
    ...(ignore?.length ? { ignore } : {}),
    ...(ignoreValue !== undefined && { ignoreValue }),
    ...readingOf(options),
  } as const;
}

/** The options, with the way in which `like` read its recordings and unknown spans wherever they leave that open. */
export function withReadingOf(
  like: (TileSettings & Pick<DatasetDescription, "channel">) | undefined,
  options: ExportOptions,
): ExportOptions {
  return {
    ...options,
    channel: options.channel ?? (like?.mix ? "mix" : like?.channel),
    ignore: options.ignore ?? like?.ignore,
    ignoreValue: options.ignoreValue ?? like?.ignoreValue,
    iq: options.iq ?? like?.iq,
    timeExpansion: options.timeExpansion ?? like?.timeExpansion,
  };
}
