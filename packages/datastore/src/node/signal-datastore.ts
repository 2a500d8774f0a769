import { checkOptionNames, listOf, type OptionSchema, resolveOptions, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { Signal, SignalSource } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import type { SignalFile, SignalFileList, SignalList } from "@tfm/labels";
import { recordingExtensions, recordingsAmong, walk } from "@tfm/project/internal/node";
import { Datastore } from "../protocol/datastore.js";
import type { Item } from "../protocol/items.js";
import type { MemberInfo, MemberLike, SignalReadInfo } from "../signals/member.js";
import {
  checkedMembers,
  MemoryDatastore,
  type MemoryDatastoreOptions,
} from "../signals/signal-datastore.js";
import {
  checkedFileOptions,
  checkedSignalFile,
  type CustomReading,
  FILE_OPTIONS,
  type SignalFileOptions,
} from "./signal-file.js";
import { writeAll, type WriteAllOptions } from "./write-all.js";

interface SearchOptions {
  /** Default false. */
  readonly includeSubfolders?: boolean;
  /** Which files of a folder to take, such as ".wav". By default every known format, or with a `readFcn` every file. */
  readonly fileExtensions?: string | readonly string[];
}

/** Options for files and folders. */
export interface FileDatastoreOptions extends SearchOptions, SignalFileOptions, CustomReading {}

const SEARCH_OPTIONS: OptionSchema<SearchOptions> = {
  includeSubfolders: { type: "boolean", description: "Look in subfolders too" },
  fileExtensions: { ...FILE_OPTIONS.signalVariableNames, description: "The endings of the files" },
};

/** A datastore of signals that can be written. An item is the list of a member's signals. */
export class SignalDatastore extends Datastore<Signal[], SignalReadInfo> {
  /** Writes each member as a file in `folder`, and gives their paths. */
  writeAll(folder: string, options?: WriteAllOptions): Promise<string[]> {
    return writeAll(this, folder, options);
  }
}

class WritableMemoryDatastore extends MemoryDatastore implements SignalDatastore {
  writeAll(folder: string, options?: WriteAllOptions): Promise<string[]> {
    return writeAll(this, folder, options);
  }
}

interface FileMember extends MemberInfo {
  readonly file: SignalFile;
}

async function readMember({
  file,
  ...member
}: FileMember): Promise<Item<Signal[], SignalReadInfo>> {
  const sources: readonly (SignalSource & Partial<Recording>)[] = await file.open();
  const data: Signal[] = [];
  for (const source of sources) {
    for (let channel = 0; channel < source.channels; channel++)
      data.push(await source.read(0, source.length, channel));
  }
  const problems = sources.flatMap((source) => source.problems ?? []);
  return { data, info: { ...member, file: file.path, sampleRate: data[0]?.sampleRate, problems } };
}

/** A datastore of files, a member each. It can be the source of a labeled set. */
export class FileDatastore extends SignalDatastore implements SignalFileList {
  /** One for each item, in order. */
  readonly signalFiles: readonly SignalFile[];
  readonly #members: readonly FileMember[];

  /** @internal */
  constructor(members: readonly FileMember[]) {
    super({ length: members.length, readAt: (index) => readMember(members[index]!) });
    this.#members = members;
    this.signalFiles = Object.freeze(members.map(({ file }) => file));
  }

  /** @internal */
  protected override select(order: readonly number[]): this {
    return new FileDatastore(order.map((index) => this.#members[index]!)) as this;
  }
}

async function fileDatastore(
  paths: string | readonly string[],
  options: FileDatastoreOptions,
): Promise<FileDatastore> {
  const names = [...Object.keys({ ...SEARCH_OPTIONS, ...FILE_OPTIONS }), "readFcn", "registry"];
  checkOptionNames("signalDatastore", names, options);
  const { includeSubfolders, fileExtensions, readFcn, registry, ...rest } = options;
  resolveOptions("signalDatastore", SEARCH_OPTIONS, { includeSubfolders, fileExtensions });
  const fileOptions = checkedFileOptions("signalDatastore", rest, { readFcn });
  const extensions = [fileExtensions ?? (readFcn ? "" : recordingExtensions(registry))]
    .flat()
    .map((ending) => ending.replace(/^\*?\.?(?=.)/, "."));

  const files = recordingsAmong(
    await walk(paths, { includeSubfolders, readsExport: true }),
    extensions,
  );
  if (files.length === 0) {
    const kind = extensions.includes("") ? "" : ` that ends in ${listOf(extensions)}`;
    const message = `There is no file${kind} in ${listOf([paths].flat())}. Check the path, fileExtensions and includeSubfolders.`;
    throw new TfmError("no-files", message);
  }
  return new FileDatastore(
    files.map(({ path, name }, member) => ({
      member,
      name,
      file: checkedSignalFile(path, fileOptions, { readFcn, registry }),
    })),
  );
}

/** A datastore of files, and of the recordings in folders. None is opened until it is read. */
export function signalDatastore(
  paths: string | readonly string[],
  options?: FileDatastoreOptions,
): Promise<FileDatastore>;
/** A datastore of members in memory. */
export function signalDatastore(
  members: readonly MemberLike[],
  options?: MemoryDatastoreOptions,
): SignalDatastore & SignalList;
export function signalDatastore(
  source: string | readonly string[] | readonly MemberLike[],
  options: FileDatastoreOptions | MemoryDatastoreOptions = {},
): Promise<FileDatastore> | SignalDatastore | WritableMemoryDatastore {
  options = withoutIndex(options, arguments);
  const isPaths =
    typeof source === "string" || (Array.isArray(source) && typeof source[0] === "string");
  return isPaths
    ? fileDatastore(source as string | readonly string[], options as FileDatastoreOptions)
    : new WritableMemoryDatastore(checkedMembers(source as readonly MemberLike[], options));
}
