import { resolveOptions } from "@tfm/core";
import { checkIsOptions, misspeltKeys, unusedOptions, withoutIndex } from "@tfm/core/internal";
import { detectSignalFormat, type DetectSignalOptions, type Recording } from "@tfm/io";
import { sourceAt } from "@tfm/io/internal/node";
import { openSignalFile } from "@tfm/io/node";
import type { LabelFile, RecordingHints } from "@tfm/labels";
import { READING_OPTIONS } from "../../check-settings.js";
import { asIq, inRealTime } from "../../recording-views.js";
import { memberPath } from "./sigmf-bundles.js";

/** What a recording's file may leave open. Formats pass over what does not apply to them. */
export interface RecordingOptions extends Omit<RecordingHints, "alias"> {
  /** For raw samples: a SigMF datatype, such as `ci16_le`. */
  readonly dataType?: string;
  /** A signal format's name. By default it is detected. */
  readonly signalFormat?: string;
  /** Read a stereo recording as one complex channel: I on the left, and Q on the right. */
  readonly iq?: boolean;
  /** For a recording that is stored this many times slower: times and frequencies are the real ones. */
  readonly timeExpansion?: number;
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
    iq: options.iq,
    timeExpansion: options.timeExpansion,
  };
}

/**
 * Opens a recording with what the user says of it, or else what its label file does. `recording`
 * chooses in a SigMF archive or collection.
 */
export async function openRecording(
  path: string,
  options: RecordingOptions & DetectSignalOptions & { readonly recording?: string } = {},
  labels?: LabelFile,
): Promise<Recording> {
  options = withoutIndex(options, arguments);
  const chosen = recordingOptionsFor(options, labels);
  const known = [...Object.keys(chosen), "recording", "registry"];
  checkIsOptions("openRecording", options, known);
  const unused = unusedOptions("openRecording", known, misspeltKeys(known, options));
  const { iq, timeExpansion } = chosen;
  resolveOptions("A recording", READING_OPTIONS, { iq, timeExpansion });
  const file = await memberPath(path, options.recording);
  const detected =
    options.signalFormat === undefined
      ? await detectSignalFormat(await sourceAt(file), { registry: options.registry })
      : undefined;
  const format =
    options.signalFormat ?? detected?.name ?? (options.dataType === undefined ? undefined : "raw");
  const taken = (["variable", "sampleRateVariable", "dataType"] as const).filter(
    (key) => !detected || key in (detected.options ?? {}),
  );
  const formatOptions = Object.fromEntries(taken.map((key) => [key, chosen[key]]));
  const stored = await openSignalFile(file, {
    format,
    registry: options.registry,
    sampleRate: chosen.sampleRate,
    formatOptions,
  });
  const viewed = inRealTime(iq ? asIq(stored) : stored, timeExpansion ?? 1);
  const recording =
    unused.length > 0 ? { ...viewed, problems: [...unused, ...viewed.problems] } : viewed;
  const { centerFrequency } = chosen;
  return centerFrequency === undefined
    ? recording
    : { ...recording, centerFrequency, captures: [{ start: 0, centerFrequency }] };
}
