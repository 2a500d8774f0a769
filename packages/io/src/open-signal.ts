import {
  type ByteSource,
  findPlugin,
  listOf,
  type OptionSchema,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import { detectSignalFormat, type DetectSignalOptions, listSignalFormats } from "./detect.js";
import { type Precision, type Recording, toRecording } from "./recording.js";
import type { OpenCompanion, SignalFormat, SignalFormatContext } from "./signal-format.js";
import { refuseUnreadFormat } from "./unread-formats.js";

/** How to open a recording. */
export interface OpenSignalOptions extends DetectSignalOptions {
  /** A format's name. By default it is detected. */
  readonly format?: string;
  /**
   * The format's own options: `variable` for MAT and CSV, `sampleRateVariable` for MAT, `recording`
   * for a SigMF archive, and `dataType`, `channels`, `headerBytes` and `centerFrequency` for raw IQ.
   */
  readonly formatOptions?: object;
  /** In Hz. Supplies a missing rate, or replaces the file's with a warning. */
  readonly sampleRate?: number;
  /**
   * Samples are read as Float32Array (`single`, the default) or Float64Array (`double`). `native`
   * is `double` for text, doubles and integers of 32 bits or more, and `single` for the rest.
   */
  readonly precision?: "single" | "double" | "native";
  /** Needed for formats that span several files, such as SigMF. */
  readonly openCompanion?: OpenCompanion;
}

interface Settings {
  readonly format?: string;
  readonly sampleRate?: number;
  readonly precision: Precision | "native";
}

const SETTINGS: OptionSchema<Settings> = {
  format: { type: "string", description: "The recording's format" },
  sampleRate: { type: "number", description: "The sample rate", exclusiveMinimum: 0, unit: "Hz" },
  precision: {
    type: "string",
    description: "The precision of the samples",
    enum: ["single", "double", "native"],
    default: "single",
  },
};

async function chooseFormat(source: ByteSource, options: OpenSignalOptions): Promise<SignalFormat> {
  const formats = listSignalFormats(options.registry);
  if (options.format !== undefined) return findPlugin("signal format", formats, options.format);
  const detected = await detectSignalFormat(source, options);
  if (detected) return detected;
  await refuseUnreadFormat(source);
  const message = `This is not a recording in a known format (${listOf(formats.map(({ name }) => name))}). Check the path, or convert the file to WAV. Text is recognised as columns of numbers only, under a header such as "time,signal" if they could be labels.`;
  throw new TfmError("unknown-signal-format", message, { file: source.name });
}

/** A name can mislead: the SPHERE files of speech corpora end in ".wav". */
async function readerOf(format: SignalFormat, source: ByteSource, context: SignalFormatContext) {
  try {
    return await format.open(source, context);
  } catch (error) {
    if (error instanceof TfmError && listSignalFormats().includes(format))
      await refuseUnreadFormat(source);
    throw error;
  }
}

/** Opens a recording of any length. Only its header is read until samples are asked for. */
export async function openSignal(
  source: ByteSource,
  options: OpenSignalOptions = {},
): Promise<Recording> {
  options = withoutIndex(options, arguments);
  checkIsOptions("openSignal", options);
  const { registry, openCompanion, formatOptions = {}, ...given } = options;
  const settings = resolveOptions("openSignal", SETTINGS, given);
  const file = source.name;
  if (source.size === 0) {
    const message = "The file is empty. Copy or record it again.";
    throw new TfmError("empty-recording", message, { file });
  }

  const format = await chooseFormat(source, { registry, format: settings.format });
  const context = {
    openCompanion: openCompanion ?? (() => Promise.resolve(undefined)),
    sampleRate: settings.sampleRate,
    options: resolveOptions<object>(
      `The ${format.name} format`,
      format.options ?? {},
      formatOptions,
    ),
  };
  const reader = await readerOf(format, source, context);
  if (reader.length === 0) {
    const message = "The recording holds no samples. Copy or record it again.";
    throw new TfmError("empty-recording", message, { file });
  }

  const problems = [...(reader.problems ?? [])];
  const sampleRate = settings.sampleRate ?? reader.sampleRate;
  if (reader.sampleRate !== undefined && sampleRate !== reader.sampleRate) {
    const message = `The file says ${reader.sampleRate} Hz, but is read at the given ${sampleRate!} Hz. Leave the sample rate out to use the file's.`;
    problems.push({ file, severity: "warning", code: "sample-rate-overridden", message });
  }
  const description = { name: file, format: format.name, sampleRate, problems };
  const precision = settings.precision === "native" ? reader.precision : settings.precision;
  return toRecording(reader, description, precision ?? "single");
}
