import type { Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { DatasetFormat } from "../../dataset-format.js";
import type { DatasetDescription, TileSettings } from "../../description.js";

/** The range of levels in the unit of the maps, where that is not dB. Images are coloured by dB anyway. */
export function powerRangeOf(
  { spectrogram, normalize, dbRange: [low, high] }: TileSettings,
  { maps }: DatasetFormat,
): { powerRange?: Interval } {
  const isLinear =
    maps === "array" && spectrogram.useDecibels === false && !normalize?.startsWith("pcen");
  return isLinear ? { powerRange: [10 ** (low / 10), 10 ** (high / 10)] } : {};
}

export function linearPowerProblems({ powerRange }: DatasetDescription): Problem[] {
  const message =
    "The maps hold linear power, and dbRange in dataset.json is in dB. Scale them by its powerRange, or take 10·log10 of them first.";
  return powerRange ? [{ severity: "warning", code: "linear-power", message }] : [];
}
