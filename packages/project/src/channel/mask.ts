import type { SpectrogramOptions } from "@tfm/dsp";
import { NO_LABEL, type Region } from "@tfm/labels";
import type { MaskProperties, TimeFrequencyMask } from "@tfm/mask";
import { placedMask, type Placement, withoutUnknown } from "@tfm/mask/internal";
import { classOf } from "../fitting/classes.js";
import { isOrdered } from "../fitting/losses.js";
import { pieceCutter } from "../fitting/tunings.js";
import { gapSpans } from "../fitting/unknown-spans.js";
import type { ChannelView } from "./view.js";

/** Values become their names, as in an export: on its tiles, under a list of priorities, or if of mixed types. */
function withUsableValues({ regions, project: { settings } }: ChannelView): readonly Region[] {
  const types = new Set(withoutUnknown(regions).map(({ value }) => typeof (value ?? NO_LABEL)));
  if (settings.tile !== undefined || Array.isArray(settings.priority)) types.add("string");
  return types.size > 1
    ? regions.map((region) => ({ ...region, value: classOf(region) }))
    : regions;
}

/** A mask refuses reversed limits, which do not matter in a region that is filtered out. */
function withUsableLimits(regions: readonly Region[], view: ChannelView): Region[] {
  return regions.map((region, index) => {
    const isHarmless =
      !isOrdered(region) && view.recording.lossOf(view.regions[index]!)?.fate === "filtered";
    return isHarmless ? { ...region, time: [0, 0], frequency: null } : region;
  });
}

/** The selected classes keep their ids, whether or not these regions have them. */
function categoriesOf(
  regions: readonly Region[],
  classes: readonly string[] | undefined,
): Pick<MaskProperties, "categories" | "selectedCategories"> {
  if (!classes) return {};
  return {
    categories: [...new Set([...classes, ...withoutUnknown(regions).map(classOf)])],
    selectedCategories: classes.map((_, index) => index),
  };
}

function placementOf({ recording, regions, channel }: ChannelView): Placement {
  const end = recording.length / (recording.sampleRate ?? 1);
  return {
    recorded: { time: [-Infinity, end], frequency: [-Infinity, Infinity] },
    leftOut: (index) => recording.lossOf(regions[index]!, channel)?.reason,
    piecesOf: pieceCutter(recording),
    unknown: gapSpans(recording),
  };
}

/** The mask of a view, to draw on its map's grid. Its report counts the view's regions. */
export function channelMask(view: ChannelView, spectrogram: SpectrogramOptions): TimeFrequencyMask {
  const { classes, priority, partialBins, tighten, normalize, maskFormat, registry } =
    view.project.settings;
  const properties = {
    ...categoriesOf(view.regions, classes),
    maskPriority: priority,
    includePartialBins: partialBins,
    tighten,
    normalize,
    maskFormat,
    registry,
  };
  return placedMask(
    withUsableLimits(withUsableValues(view), view),
    placementOf(view),
    properties,
    spectrogram,
  );
}
