// For tfm's own packages. These names may change in any release.
export { type ChannelMap, channelMap } from "./channel/map.js";
export { channelMask } from "./channel/mask.js";
export { type Outline, outlineChannel } from "./channel/outline.js";
export {
  type ChannelView,
  sourceOf,
  viewChannel,
  viewLabelFile,
  withoutReversed,
  withSettings,
} from "./channel/view.js";
export { conflictsAcrossFiles } from "./check-across-files.js";
export { checkRecording } from "./check-recording.js";
export {
  CHANNEL_OPTION,
  IGNORE_VALUE_OPTION,
  READING_OPTIONS,
  TILE_OPTIONS,
} from "./check-settings.js";
export type { KnownOutline } from "./check-vanishing.js";
export { channelsFor, checkChannel, isOnChannel, labelledChannels } from "./fitting/channels.js";
export { applyClassChoices, classOf } from "./fitting/classes.js";
export { type Fate, type Fates, keepBest } from "./fitting/fates.js";
export { isOrdered, NOT_SELECTED } from "./fitting/losses.js";
export { closeOpenEndsOn } from "./fitting/open-ends.js";
export {
  type LabelRow,
  layTracks,
  NOT_WHERE,
  type Track,
  type TrackRegion,
} from "./fitting/tracks.js";
export { isRetuned, pieceCutter, shiftBand, tuningFinder, tuningsOf } from "./fitting/tunings.js";
export { gapTimes } from "./fitting/unknown-spans.js";
export { gridNote, losesRegions } from "./grid-note.js";
export { baseNameOf, extensionOf, fold, partsOf, stemOf } from "./pairing/file-names.js";
export { recordingMatcher } from "./pairing/match-recording.js";
export {
  areOfOneSeries,
  foldersOf,
  isRooted,
  isSiteLike,
  kindOfName,
  partBelowOneFolder,
  type Place,
  placeNamed,
  placesOf,
  unshared,
} from "./pairing/places.js";
export { splitByRecording, statedPathOf } from "./pairing/select-recording.js";
export type { Project, ProjectRecording, RecordingFacts, ProjectSettings } from "./project.js";
export { asMix, readingOf } from "./recording-views.js";
export { describeSpectrogram } from "./spectrogram-text.js";
export { atRate, isShapeAutomatic, type TilingOptions } from "./tiles/choose-tiling.js";
export { checkIgnoreValue, ignoreValueOf } from "./tiles/ignore-value.js";
export {
  checkTileable,
  chooseTileGrid,
  type ProjectTiles,
  type TileGrid,
  tileProject,
} from "./tiles/project-tiles.js";
export { outlineOfBox, tileBoxes } from "./tiles/tile-boxes.js";
export { fatesInTile, tileMask, tilePatches } from "./tiles/tile-mask.js";
export { bandOf, tileCount, tileGrid } from "./tiles/tiling.js";
export {
  extentOf,
  gridOfTile,
  regionsByTile,
  type Stretch,
  tileStart,
  unpaddedPart,
} from "./tiles/track-tiles.js";
export {
  IN_UNKNOWN_TILES,
  unknownByTile,
  unknownTest,
  unknownTiles,
} from "./tiles/unknown-tiles.js";
export { NETWORK_MULTIPLE, roundUp } from "./tiles/tile-shape.js";
export { channelListener } from "./channel/listener.js";
