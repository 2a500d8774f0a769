import { fileSource } from "@tfm/core/node";
import { detectSignalFormat, type Recording } from "@tfm/io";
import { openSignalFile } from "@tfm/io/node";
import type { LabelFile, RecordingHints } from "@tfm/labels";

/** What a recording's file may leave open. Formats pass over what does not apply to them. */
export type RecordingOptions = Omit<RecordingHints, "alias">;

/** Opens a recording with what the user says of it, or else what its label file does. */
export async function openRecording(
  path: string,
  options: RecordingOptions = {},
  labels?: LabelFile,
): Promise<Recording> {
  const hints =
    labels?.recording === undefined ? undefined : labels.recordings?.get(labels.recording);
  const choose = <Key extends keyof RecordingOptions>(key: Key) => options[key] ?? hints?.[key];
  const format = await detectSignalFormat(await fileSource(path));
  const taken = (["variable", "sampleRateVariable"] as const).filter(
    (key) => key in (format?.options ?? {}),
  );
  const formatOptions = Object.fromEntries(taken.map((key) => [key, choose(key)]));
  const recording = await openSignalFile(path, { sampleRate: choose("sampleRate"), formatOptions });
  const centerFrequency = choose("centerFrequency");
  return centerFrequency === undefined
    ? recording
    : { ...recording, centerFrequency, captures: [{ start: 0, centerFrequency }] };
}
