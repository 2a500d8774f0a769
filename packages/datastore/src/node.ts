export {
  type FileDatastore,
  type FileDatastoreOptions,
  type SignalDatastore,
  signalDatastore,
} from "./node/signal-datastore.js";
export { type CustomReading, signalFile, type SignalFileOptions } from "./node/signal-file.js";
export { type ItemName, writeAll, type WriteAllOptions } from "./node/write-all.js";
export {
  type FolderSet,
  type FolderSetOptions,
  labeledSetFromFolder,
} from "./node/set-from-folder.js";
export type { NamePart } from "./node/name-part.js";
export {
  filenamesToLabels,
  foldersToLabels,
  type PathLabelOptions,
  type PathLabels,
} from "./node/path-labels.js";
export { loadLabeledSet, saveLabeledSet } from "./node/saved-set.js";
export * from "./node/moved.js";
