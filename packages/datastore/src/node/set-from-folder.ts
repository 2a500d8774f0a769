import {
  compareText,
  count,
  listOf,
  type OptionSchema,
  type Problem,
  resolveOptions,
  type TaskOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import type { SignalInfo, SpectrogramOptions } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import {
  type LabelDefinition,
  type LabeledSignalSet,
  labeledSignalSet,
  type SignalFile,
  signalLabelDefinition,
} from "@tfm/labels";
import { suggestSpectrogram } from "@tfm/mask";
import { channelsFor, isOnChannel, labelledChannels } from "@tfm/project/internal";
import { openProject } from "@tfm/project/internal/node";
import type { PairOptions } from "@tfm/project/node";
import { memberRows, type Row } from "./member-rows.js";
import {
  checkedFileOptions,
  checkedSignalFile,
  FILE_OPTIONS,
  openVariables,
  type SignalFileOptions,
} from "./signal-file.js";

interface Settings<Name extends string = string> extends SignalFileOptions {
  /** The name of the set's one label. Default `Label`. */
  readonly labelName?: Name;
  /** The column, or SigMF key, to take values from. By default the likeliest. */
  readonly labelColumn?: string;
  /** The code page of label files that are not Unicode, such as `shift_jis`. */
  readonly encoding?: string;
  /** The channel that masks are made of, from 0. By default the first that has labels. */
  readonly memberChannel?: number;
  /** A folder to look for recordings in, with all its subfolders. */
  readonly signalDir?: string;
  /** Default true. */
  readonly includeSubfolders?: boolean;
}

/** How a folder becomes a labeled set. */
export interface FolderSetOptions<Name extends string = string>
  extends
    Settings<Name>,
    TaskOptions,
    Pick<PairOptions, "columns" | "frequencyUnit" | "timeUnit" | "where" | "sheet" | "scored">,
    Pick<PairOptions, "contour" | "contourWidth" | "shapes"> {
  /** By default a spectrogram that resolves the regions. */
  readonly timeFrequencyOptions?: SpectrogramOptions;
  /** Further label and signal formats. */
  readonly registry?: PairOptions["registry"];
}

/** A set, and all that was odd or left out on the way to it. */
export interface FolderSet<Name extends string = string> {
  readonly set: LabeledSignalSet<LabelDefinition<Name, "roiTimeFrequency", "categorical", never>>;
  readonly problems: readonly Problem[];
}

const SETTINGS: OptionSchema<Settings> = {
  ...FILE_OPTIONS,
  labelName: { type: "string", description: "The name of the label" },
  labelColumn: { type: "string", description: "The column that holds the values" },
  encoding: { type: "string", description: "The code page of label files" },
  memberChannel: { type: "integer", minimum: 0, description: "The channel that masks are made of" },
  signalDir: { type: "string", description: "Where the recordings are" },
  includeSubfolders: { type: "boolean", description: "Look in subfolders too" },
};

interface Member {
  readonly name: string;
  readonly file: SignalFile;
  readonly recording: SignalInfo;
  readonly rows: readonly Row[];
}

/** A member's variables as one recording, with the channels of them all. */
async function openMember(
  path: string,
  options: SignalFileOptions,
  registry: FolderSetOptions["registry"],
): Promise<Recording> {
  const sources = await openVariables(path, options, { registry });
  return {
    ...sources[0]!,
    channels: sources.reduce((sum, { channels }) => sum + channels, 0),
    problems: sources.flatMap(({ problems }) => problems),
  };
}

/** Names within their folders, or whole paths where two folders hold the same name. */
function memberNames(members: readonly Member[]): string[] {
  const uses = new Map<string, number>();
  for (const { name } of members) uses.set(name, (uses.get(name) ?? 0) + 1);
  return members.map(({ name, file }) => (uses.get(name) === 1 ? name : file.path));
}

/** A window is counted in samples, so it is chosen at the rate of the most labelled recording. */
function suggestFor(members: readonly Member[]): SpectrogramOptions {
  const { recording } = members.reduce((most, next) =>
    next.rows.length > most.rows.length ? next : most,
  );
  return suggestSpectrogram(
    members.flatMap(({ rows }) => rows.filter(({ ignore }) => !ignore)),
    recording,
  );
}

function chooseChannel(
  rows: readonly Row[],
  wanted: number | undefined,
  problems: Problem[],
): number {
  const labelled = labelledChannels(rows);
  const channel = channelsFor(rows, wanted)[0]!;
  const others = rows.filter((row) => !isOnChannel(row, channel)).length;
  if (others > 0) {
    const message = `Masks are made of channel ${channel}, and leave out ${count(others, "region")} on channel ${listOf(labelled.filter((other) => other !== channel))}. The set keeps them. Choose with memberChannel.`;
    problems.push({
      severity: wanted === undefined ? "warning" : "note",
      code: "other-channels",
      message,
    });
  }
  return channel;
}

/**
 * A set with a member for each recording at these paths, and the regions of their label files under
 * one categorical label. Samples stay in the files. A file or row that cannot be used is left out,
 * and is in `problems`.
 */
export function labeledSetFromFolder<const Name extends string = "Label">(
  paths: string | readonly string[],
  options?: FolderSetOptions<Name>,
): Promise<FolderSet<Name>>;
export async function labeledSetFromFolder(
  paths: string | readonly string[],
  options: FolderSetOptions = {},
): Promise<FolderSet> {
  options = withoutIndex(options, arguments);
  checkIsOptions("labeledSetFromFolder", options);
  const { timeFrequencyOptions, registry, abortSignal, onProgress, ...others } = options;
  // These are checked where the labels are read.
  const { columns, frequencyUnit, timeUnit, where, sheet, scored, ...unshaped } = others;
  const { contour, contourWidth, shapes, ...given } = unshaped;
  const {
    labelName = "Label",
    labelColumn,
    encoding,
    memberChannel,
    signalDir,
    includeSubfolders = true,
    ...rest
  } = resolveOptions("labeledSetFromFolder", SETTINGS, given);
  const fileOptions = checkedFileOptions("labeledSetFromFolder", rest);
  const { sampleRate } = fileOptions;
  const reading = {
    includeSubfolders,
    signalDir,
    labelColumn,
    encoding,
    ...{ columns, frequencyUnit, timeUnit, where, sheet, scored, contour, contourWidth, shapes },
    sampleRate,
    registry,
    abortSignal,
    onProgress,
  };

  const { project, opened, pairingProblems, openingProblems } = await openProject(
    paths,
    { ...reading, includeUnlabeled: true },
    { open: ({ file }) => openMember(file.path, fileOptions, registry) },
  );
  const problems = [...pairingProblems, ...openingProblems];
  const members = project.recordings.map((recording, i): Member => ({
    name: opened[i]!.name,
    file: checkedSignalFile(opened[i]!.path, fileOptions, { registry }),
    recording,
    rows: recording.labels.flatMap((labels) => memberRows(labels, recording, problems)),
  }));
  if (members.length === 0) {
    const cause = problems.find(({ severity }) => severity === "error") ?? problems.at(-1);
    const detail = cause ? [cause.file ?? [], cause.message].flat().join(": ") : "Check the path.";
    throw new TfmError(
      "no-files",
      `There is no recording that can be used in ${listOf([paths].flat())}. ${detail}`,
    );
  }

  const rows = members.flatMap((member) => member.rows);
  const definition = signalLabelDefinition(labelName, {
    labelType: "roiTimeFrequency",
    labelDataType: "categorical",
    categories: [...new Set(rows.flatMap(({ value }) => value ?? []))].sort(compareText),
    timeFrequencyOptions: timeFrequencyOptions ?? suggestFor(members),
    memberChannel: chooseChannel(rows, memberChannel, problems),
  });
  const set = labeledSignalSet(
    members.map(({ file }) => file),
    [definition],
    { memberNames: memberNames(members) },
  );
  members.forEach((member, index) => set.setLabelValue(index, labelName, member.rows));
  return { set, problems };
}
