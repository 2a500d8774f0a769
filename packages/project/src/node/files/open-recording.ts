import { fileSource } from "@tfm/core/node";
import { detectSignalFormat, type DetectSignalOptions, type Recording } from "@tfm/io";
import { openSignalFile } from "@tfm/io/node";
import type { LabelFile, RecordingHints } from "@tfm/labels";

/** What a recording's file may leave open. Formats pass over what does not apply to them. */
export interface RecordingOptions extends Omit<RecordingHints, "alias"> {
  /** For raw samples: a SigMF datatype, such as `ci16_le`. */
  readonly dataType?: string;
  /** A signal format's name. By default it is detected. */
  readonly signalFormat?: string;
}

/** What the user says of a recording, or else what its label file does. Plain data, for a thread. */
export function recordingOptionsFor(
  options: RecordingOptions,
  labels?: LabelFile,
): RecordingOptions {
  const hints = labels?.recordings?.get(labels.recording ?? "");
  return {
    sampleRate: options.sampleRate ?? hints?.sampleRate,
    centerFrequency: options.centerFrequency ?? hints?.centerFrequency,
    variable: options.variable ?? hints?.variable,
    sampleRateVariable: options.sampleRateVariable ?? hints?.sampleRateVariable,
    dataType: options.dataType,
    signalFormat: options.signalFormat,
  };
}

/** Opens a recording with what the user says of it, or else what its label file does. */
export async function openRecording(
  path: string,
  options: RecordingOptions & DetectSignalOptions = {},
  labels?: LabelFile,
): Promise<Recording> {
  const chosen = recordingOptionsFor(options, labels);
  const detected =
    options.signalFormat === undefined
      ? await detectSignalFormat(await fileSource(path), { registry: options.registry })
      : undefined;
  const format =
    options.signalFormat ?? detected?.name ?? (options.dataType === undefined ? undefined : "raw");
  const taken = (["variable", "sampleRateVariable", "dataType"] as const).filter(
    (key) => !detected || key in (detected.options ?? {}),
  );
  const formatOptions = Object.fromEntries(taken.map((key) => [key, chosen[key]]));
  const recording = await openSignalFile(path, {
    format,
    registry: options.registry,
    sampleRate: chosen.sampleRate,
    formatOptions,
  });
  const { centerFrequency } = chosen;
  return centerFrequency === undefined
    ? recording
    : { ...recording, centerFrequency, captures: [{ start: 0, centerFrequency }] };
}
