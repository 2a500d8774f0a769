import type { SpectrogramOptions } from "@tfm/dsp";
import type { Box, Scene } from "@tfm/viewer/internal";

function spectrogramText({ type, ...options }: SpectrogramOptions): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return `${type}:${given.map(([name, value]) => `${name}=${String(value)}`).join(",")}`;
}

/**
 * The flags that make the command draw the mask that the preview shows. What is automatic, or in
 * the config, is left to the command, which so writes what it would in a terminal.
 */
export function maskFlags({ overrides, plugins }: Scene): string[] {
  const { spectrogram, priority, partialBins, dbRange, maskFormat } = overrides;
  const { signal, recording, channel, tile, colormap, normalize } = overrides;
  const { tighten, sampleRate, dataType } = overrides;
  const values = {
    "sample-rate": sampleRate,
    "data-type": dataType,
    tighten: typeof tighten === "number" ? tighten : undefined,
    ...{ signal, recording, channel, tile, colormap, normalize },
    spectrogram: spectrogram && spectrogramText(spectrogram),
    "mask-format": maskFormat,
    "db-range": dbRange?.join(":"),
    priority: typeof priority === "object" ? JSON.stringify(priority) : priority,
  };
  return [
    ...Object.entries(values).flatMap(([name, value]) =>
      value === undefined ? [] : `--${name}=${value}`,
    ),
    ...plugins.map((path) => `--plugin=${path}`),
    ...(typeof tighten === "boolean" ? [tighten ? "--tighten" : "--no-tighten"] : []),
    ...(partialBins === undefined ? [] : [partialBins ? "--partial-bins" : "--no-partial-bins"]),
  ];
}

/** What a figure needs besides: the part that is in view, in the colours that it has there. */
export function figureFlags({ settings }: Scene, view: Box | undefined): string[] {
  const part = view ? [`--time=${view.time.join(":")}`, `--band=${view.band.join(":")}`] : [];
  return [`--db-range=${settings.dbRange.join(":")}`, ...part];
}
