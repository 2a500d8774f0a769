// What tfm's own packages do with a mask, beyond its public methods.
import { type Grid, labelSpectrogramOptions, type SpectrogramOptions, type TFMap } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { MaskFormat, PlacedRegion } from "./mask-format.js";
import type { Placed } from "./pieces.js";
import type { Placement } from "./placement.js";
import type { MaskProperties } from "./properties.js";
import { checkedRegions } from "./regions.js";
import type { Listener } from "./tighten/listener.js";
import { dropOf, type MapWithSounds, type Sounds, withSoundsOf } from "./tighten/sound.js";
import { TimeFrequencyMask } from "./time-frequency-mask.js";
import type { UnknownPixels } from "./unknown-pixels.js";

/** As `timeFrequencyMask`, for regions of a project. */
export function placedMask<Format extends string | MaskFormat = "pixel">(
  regions: readonly Region[],
  placement: Placement,
  properties: MaskProperties<Format>,
  spectrogramOptions: SpectrogramOptions = labelSpectrogramOptions(),
): TimeFrequencyMask<Format> {
  return new TimeFrequencyMask(checkedRegions(regions), spectrogramOptions, properties, placement);
}

/** The map with the sounds that the mask needs to be drawn on it, if it is tightened. */
export async function withSounds(
  tfMask: TimeFrequencyMask,
  map: TFMap,
  listen: Listener<Promise<Sounds>>,
): Promise<TFMap> {
  const drop = dropOf(tfMask.properties.tighten);
  if (drop === undefined) return map;
  return withSoundsOf(map, await listen(tfMask.searchesOn(map.grid), drop, map));
}

/** The first half of `drawMask`. `drawPlaced` is the second. */
export const placeOn = (tfMask: TimeFrequencyMask, target: Grid | TFMap): Placed =>
  "grid" in target ? tfMask.placeFor(target, target.grid, target) : tfMask.placeFor(target, target);

/** The regions' pixels, before overlaps are settled. On a bare grid none is tightened. */
export const placePieces = (
  tfMask: TimeFrequencyMask,
  target: Grid | MapWithSounds,
): readonly PlacedRegion[] =>
  ("grid" in target ? tfMask.place(target.grid, target.sounds) : tfMask.place(target)).pieces;

/** Where a mask says nothing. The map's sound stops `margin` seconds before the recording's end. */
export function unknownPixels(
  tfMask: TimeFrequencyMask,
  map: MapWithSounds,
  margin = 0,
): UnknownPixels {
  const pieces = map.sounds ? placePieces(tfMask, map) : [];
  const doubtful = pieces.flatMap((piece) => piece.doubtful ?? []);
  return { ...tfMask.unknownOn(map.grid, margin), doubtful };
}
