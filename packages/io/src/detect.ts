import { type ByteSource, listPlugins, type Registry } from "@tfm/core";
import { refuseMisspelt, withoutIndex } from "@tfm/core/internal";
import { aiff } from "./formats/aiff.js";
import { csv } from "./formats/csv.js";
import { flac } from "./formats/flac.js";
import { mat } from "./formats/mat.js";
import { mp3 } from "./formats/mp3.js";
import { npy } from "./formats/npy.js";
import { ogg } from "./formats/ogg.js";
import { raw } from "./formats/raw.js";
import { sigmf } from "./formats/sigmf.js";
import { wav } from "./formats/wav.js";
import type { SignalFormat } from "./signal-format.js";

const SNIFFED_BYTES = 4096;

/**
 * The built-in formats, in the order in which they are tried. Raw samples can look like anything,
 * so SigMF, known by its names, comes first, and raw IQ before the formats with weak signatures.
 */
const BUILT_IN: readonly SignalFormat[] = [sigmf, wav, aiff, flac, ogg, mat, npy, raw, mp3, csv];

/** Signal formats besides the built-in ones. */
export type SignalRegistry = Registry<"signalFormats", SignalFormat>;

/** Where to find formats besides the built-in ones. */
export interface DetectSignalOptions {
  readonly registry?: SignalRegistry;
}

/**
 * The signal formats in the order in which they are tried. A registry's come first, so that one can
 * claim a dialect of a built-in format.
 */
export function listSignalFormats(registry?: SignalRegistry): SignalFormat[] {
  return listPlugins("signal format", registry?.signalFormats ?? [], BUILT_IN);
}

/** The format that recognises a file, else the one whose extension it has, else undefined. */
export async function detectSignalFormat(
  source: ByteSource,
  options: DetectSignalOptions = {},
): Promise<SignalFormat | undefined> {
  options = withoutIndex(options, arguments);
  refuseMisspelt("detectSignalFormat", ["registry"], options);
  const formats = listSignalFormats(options.registry);
  const head = await source.read(0, SNIFFED_BYTES);
  const name = source.name.toLowerCase();
  return (
    formats.find((format) => format.sniff(head, source.name)) ??
    formats.find((format) => format.extensions.some((extension) => name.endsWith(extension)))
  );
}
