import { TfmError } from "@tfm/core";
import type { DatasetDescription, TileSettings } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import type { ExportOptions } from "./options.js";

/** Settings that need no recording, checked before any is opened. */
export function plainSettings(options: ExportOptions, like: DatasetDescription | undefined) {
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
  return {
    format: format.name,
    orientation: {
      freqLocation: "yaxis",
      firstRow: format.maps === "image" ? "highest" : "lowest",
    },
    colormap: choose("colormap") ?? "viridis",
    maskFormat: choose("maskFormat") ?? "pixel",
    pixelType,
    priority: choose("priority") ?? "smallest",
    partialBins: choose("partialBins") ?? false,
    minVisible: choose("minVisible") ?? 0,
  } as const;
}
