import {
  listSpectrogramTypes,
  type SpectrogramOptions,
  type SpectrogramRegistry,
  spectrogramSchema,
} from "@tfm/dsp";

/** The options that differ from their defaults, as `--spectrogram` takes them. */
export function describeSpectrogram(
  options: SpectrogramOptions,
  registry?: SpectrogramRegistry,
): string {
  const type = listSpectrogramTypes(registry).find(({ name }) => name === options.type)!;
  const changed = Object.entries(spectrogramSchema(type))
    .filter(([name, spec]) => options[name] !== spec.default)
    .map(([name]) => `${name}=${String(options[name])}`);
  return changed.length > 0 ? `${type.name}:${changed.join(",")}` : type.name;
}
