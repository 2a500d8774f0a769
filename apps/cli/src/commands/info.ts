import { compareText, count, TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { detectSignalFormat, type Recording } from "@tfm/io";
import { detectLabelFormat, type LabelFile, NO_LABEL, type Region } from "@tfm/labels";
import { closeOpenEnds, listRecordings } from "@tfm/project";
import { findRecording, openRecording } from "@tfm/project/node";
import type { Call } from "../call.js";
import { chosenLabels } from "../chosen-labels.js";
import type { InputFlags, JsonFlag } from "../flags.js";
import { measureLevels } from "../levels.js";
import { columns, rounded, tell } from "../terminal.js";

type InfoCall = Call<InputFlags & JsonFlag & { levels?: boolean }>;

/** A file's facts, for scripts and for people. */
interface Description {
  readonly source?: Recording;
  readonly json: object;
  readonly rows: readonly (readonly string[])[];
}

const SNIFFED_BYTES = 65536;
const SHOWN_CLASSES = 20;

async function describeRecording(
  recording: Recording,
  { flags, terminal }: InfoCall,
): Promise<Description> {
  const {
    format,
    sampleRate = null,
    centerFrequency = null,
    channels,
    length: samples,
    complex,
  } = recording;
  tell(terminal, recording.problems);
  const levels = flags.levels ? await measureLevels(recording, terminal) : undefined;
  tell(terminal, levels?.problems ?? []);
  const length = count(samples, complex ? "complex sample" : "sample");
  const showLevel = (rms: number) => `${rounded(rms)} (${rounded(20 * Math.log10(rms), 3)} dBFS)`;
  return {
    source: recording,
    json: {
      format,
      sampleRate,
      channels,
      samples,
      complex,
      centerFrequency,
      ...(levels && { rms: levels.rms }),
    },
    rows: [
      ["Recording", `${recording.name} (${format})`],
      [
        "Sample rate",
        sampleRate === null ? "not stated; give it with --sample-rate" : `${sampleRate} Hz`,
      ],
      ...(centerFrequency === null ? [] : [["Centre", `${centerFrequency} Hz`]]),
      ["Channels", String(channels)],
      ["Length", sampleRate === null ? length : `${rounded(samples / sampleRate, 6)} s, ${length}`],
      ...(levels ? [["RMS", levels.rms.map(showLevel).join(", ")]] : []),
    ],
  };
}

function spanRow(name: string, limits: readonly number[], unit: string): string[][] {
  if (limits.length === 0) return [];
  const [low, high] = [
    limits.reduce((a, b) => Math.min(a, b)),
    limits.reduce((a, b) => Math.max(a, b)),
  ];
  const digits = high > 1e6 ? 10 : 6;
  return [[name, `${rounded(low, digits)} to ${rounded(high, digits)} ${unit}`]];
}

function classRows(regions: readonly Region[]): string[][] {
  const counts = new Map<string, number>();
  for (const { value } of regions) {
    const name = String(value ?? NO_LABEL);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const sorted = [...counts].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
  const width = String(sorted[0]?.[1]).length;
  const lines = sorted
    .slice(0, SHOWN_CLASSES)
    .map(([name, amount]) => `${String(amount).padStart(width)}  ${name}`);
  if (sorted.length > SHOWN_CLASSES)
    lines.push(`and ${count(sorted.length - SHOWN_CLASSES, "more class", "more classes")}`);
  return lines.map((line, i) => [i === 0 ? "Classes" : "", line]);
}

async function findSignal(
  labels: LabelFile,
  { flags, terminal }: InfoCall,
): Promise<string | undefined> {
  if (flags.signal !== undefined) return flags.signal;
  if (listRecordings(labels).length > 1) return undefined;
  const found = await findRecording(labels.name, {
    recording: labels.recording,
    signalDir: flags.signalDir,
    registry: flags.registry,
  });
  tell(terminal, found.problems);
  return found.path;
}

/** A recording that cannot be opened should not hide what its labels hold. */
async function describeSignalOf(
  path: string,
  labels: LabelFile,
  call: InfoCall,
): Promise<Description> {
  try {
    return await describeRecording(await openRecording(path, call.flags, labels), call);
  } catch (error) {
    if (!(error instanceof TfmError) || call.flags.signal !== undefined) throw error;
    tell(call.terminal, [
      { severity: "warning", code: error.code, message: error.detail, file: error.file },
    ]);
    return { json: {}, rows: [["Recording", `${path} (cannot be read)`]] };
  }
}

async function describeLabels(path: string, call: InfoCall): Promise<Description> {
  const first = await chosenLabels(path, call.flags);
  const signal = await findSignal(first, call);
  const recording = signal === undefined ? undefined : await describeSignalOf(signal, first, call);
  // The recording's rate outranks the one that a label file counted its samples at.
  const sampleRate = recording?.source?.sampleRate;
  const isRecounted =
    sampleRate !== undefined && (first.timeUnit === "samples" || first.sampleRate !== undefined);
  const labels = isRecounted ? await chosenLabels(path, { ...call.flags, sampleRate }) : first;
  tell(call.terminal, labels.problems);
  const regions = recording?.source
    ? closeOpenEnds(labels.regions, recording.source)
    : labels.regions;
  const recordings = listRecordings(labels);
  const column = labels.labelColumn === undefined ? "" : `, values from "${labels.labelColumn}"`;
  return {
    json: {
      ...recording?.json,
      format: labels.format,
      signal: signal ?? null,
      labelColumn: labels.labelColumn ?? null,
      timeUnit: labels.timeUnit,
      regions: regions.map(
        ({
          time,
          frequency = null,
          value,
          recording = null,
          channel = 0,
          line,
          extra = {},
          wholeClip,
        }) => ({
          time,
          frequency,
          value,
          recording,
          channel,
          line,
          extra,
          wholeClip,
        }),
      ),
    },
    rows: [
      ["Labels", `${path} (${labels.format}${column})`],
      ["Regions", String(regions.length)],
      ...spanRow(
        "Time",
        regions.flatMap(({ time }) => time),
        labels.timeUnit,
      ),
      ...spanRow(
        "Frequency",
        regions.flatMap(({ frequency }) => frequency ?? []),
        "Hz",
      ),
      ...classRows(regions),
      ...(recording?.rows ?? [
        [
          "Recording",
          recordings.length > 1
            ? `${recordings.length} are named; choose one with --recording`
            : "not found",
        ],
      ]),
    ],
  };
}

export default async function info(call: InfoCall): Promise<void> {
  const path = call.args[0]!;
  const source = await fileSource(path);
  // A SigMF metadata file is both, and is shown as labels with their recording.
  const isLabels =
    /\.sigmf$/i.test(path) ||
    detectLabelFormat(await source.read(0, SNIFFED_BYTES), {
      name: path,
      columns: call.flags.columns,
      registry: call.flags.registry,
    }) !== undefined;
  const isRecording =
    !isLabels &&
    (call.flags.signalFormat ??
      call.flags.dataType ??
      (await detectSignalFormat(source, { registry: call.flags.registry }))) !== undefined;
  const { json, rows } = isRecording
    ? await describeRecording(await openRecording(path, call.flags), call)
    : await describeLabels(path, call);
  call.terminal.out(call.flags.json ? `${JSON.stringify(json)}\n` : columns(rows));
}
