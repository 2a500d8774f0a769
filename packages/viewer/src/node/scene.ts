import type { OptionSchema, Problem } from "@tfm/core";
import { listSpectrogramTypes, spectrogramSchema } from "@tfm/dsp";
import { listLabelFormats, type Region } from "@tfm/labels";
import { checkClassNames, checkRegions, listMaskFormats } from "@tfm/mask";
import { chooseMaskFormat } from "@tfm/mask/internal";
import { listRecordings } from "@tfm/project";
import {
  bandOf,
  type ChannelView,
  checkRecording,
  gridNote,
  type KnownOutline,
  losesRegions,
  type ProjectTiles,
  applyClassChoices,
} from "@tfm/project/internal";
import { classColor, type Colormap, colormapNames } from "@tfm/render";
import { paletteOf } from "@tfm/render/internal";
import type { Choices, Scene } from "../messages.js";
import { maskLabels } from "./mask-labels.js";
import { settingsOf, shownChannel } from "./open-view.js";
import type { OpenPicture } from "./pictures.js";
import type { FileRegion, Reading } from "./read-document.js";

/** One version of a document, on one channel. */
export interface Showing {
  readonly reading: Reading;
  readonly choices: Choices;
  readonly view: ChannelView;
  /** The view without its reversed regions, on the grid. */
  readonly drawn: KnownOutline;
  readonly tiles: ProjectTiles | undefined;
  readonly version: number;
}

const CLASS_COLORS = 24;

/** Without the functions that some options have, which cannot leave this thread. */
const plainSchema = (schema: object) => JSON.parse(JSON.stringify(schema)) as OptionSchema;

function describeMaskFormat(maskFormat: string, { registry }: Reading): Scene["maskFormat"] {
  const { format, options } = chooseMaskFormat({ maskFormat, registry });
  return { name: format.name, schema: plainSchema(format.options ?? {}), options };
}

/** What the controls offer: the built-in types and formats, and those of the config's plugins. */
function offersOf({
  registry,
  recording,
}: Reading): Pick<Scene, "types" | "colormaps" | "maskFormats" | "plugins"> {
  const types = listSpectrogramTypes(registry).filter(
    ({ realOnly }) => !(realOnly && recording.complex),
  );
  return {
    types: types.map((type) => ({
      name: type.name,
      description: type.description,
      schema: plainSchema(spectrogramSchema(type)),
    })),
    colormaps: colormapNames,
    maskFormats: listMaskFormats(registry).map(({ name }) => name),
    plugins: registry?.plugins.map(({ path }) => path) ?? [],
  };
}

export function whyNotEditable({ file, registry, isBlank }: Reading): string | undefined {
  const format = listLabelFormats(registry).find(({ name }) => name === file.format);
  return format?.edit || isBlank
    ? undefined
    : `tfm only reads ${file.format} files. Convert this one with tfm convert to edit its boxes.`;
}

/** The regions of the whole file that are not among `own`, which are some of its `FileRegion`s. */
function regionsBeside({ file }: Reading, own: readonly Region[]): Region[] {
  if (own.length === file.regions.length) return [];
  const indices = new Set(own.map((region) => (region as FileRegion).fileIndex));
  return file.regions.filter((_, index) => !indices.has(index));
}

/** All that the page shows. */
export function sceneOf(
  { reading, choices, view, drawn, tiles, version }: Showing,
  { tiler, spectrogram, dbRange }: OpenPicture,
): Omit<Scene, "readOnly" | "notice" | "predictions"> {
  const { config, file, labels } = reading;
  const { normalize, tighten, partialBins = false, maskFormat = "pixel" } = view.project.settings;
  const colormap = choices.colormap ?? config.colormap ?? "viridis";
  // Levels of another kind have another range.
  const configRange =
    (normalize ?? "none") === (config.normalize ?? "none") ? config.dbRange : undefined;
  const recordings = listRecordings(file);
  return {
    ...offersOf(reading),
    path: file.name,
    colors: Array.from({ length: CLASS_COLORS }, (_, i) => classColor(i + 1)),
    maskFormat: describeMaskFormat(maskFormat, reading),
    picture: { ...tiler.picture, channels: view.recording.channels, channel: shownChannel(view) },
    labels: maskLabels(drawn.view, drawn.outline, labels.regions, version),
    settings: {
      spectrogram,
      normalize,
      colormap,
      dbRange: choices.dbRange ?? configRange ?? dbRange,
      partialBins,
      tighten,
      sampleRate: choices.sampleRate,
      dataType: choices.dataType,
      priority: settingsOf(reading, choices).priority!,
      maskFormat,
    },
    band: bandOf(drawn.outline.grid),
    tiling: tiles?.tiling,
    overrides: {
      ...choices,
      signal: view.recording.name,
      recording: recordings.length > 1 ? labels.recording : undefined,
      channel: (choices.channel ?? config.channel) === undefined ? undefined : shownChannel(view),
      tile: tiles && config.tile,
    },
    palette: paletteOf(colormap as Colormap),
    recordings,
    recording: labels.recording,
    otherLines: Uint32Array.from(regionsBeside(reading, view.regions), ({ line = 0 }) => line),
  };
}

/** As `tfm check` finds them. Rows of other recordings are checked as far as they can be on their own. */
export function problemsOf({ reading, view, drawn, tiles }: Showing): Problem[] {
  const { project, recording } = view;
  const { file, labels } = reading;
  const alone = regionsBeside(reading, labels.regions).flatMap((region) =>
    checkRegions([region], { file: file.name }),
  );
  const own = checkRecording(project, recording, tiles, drawn);
  return [
    ...own,
    ...(losesRegions(own) ? [gridNote(project, tiles)] : []),
    ...alone.filter(({ code }) => code !== "wrong-units"),
    ...checkClassNames([applyClassChoices(file, project.settings)]),
  ];
}
