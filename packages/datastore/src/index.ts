export { listRecordings, selectRecording } from "./select-recording.js";
export type { LabeledChannel } from "./fit-labels.js";
export { closeOpenEnds } from "./open-ends.js";
export { arrayDatastore, type ArrayInfo, type ShapedArray } from "./array-datastore.js";
export type { Datastore } from "./protocol/datastore.js";
export type { Item } from "./protocol/items.js";
export type { MemberInfo, MemberLike, SignalReadInfo } from "./signals/member.js";
export { type MemoryDatastoreOptions, signalDatastore } from "./signals/signal-datastore.js";
