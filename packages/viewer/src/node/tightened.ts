// The tightened mask of what is in view. That of a whole recording would take a pass over its samples.
import { boxToLimits, type Interval, type TFMap } from "@tfm/dsp";
import type { MaskFormat, PlacedRegion } from "@tfm/mask";
import { withSounds } from "@tfm/mask/internal";
import { channelListener, channelMap, channelMask, sourceOf } from "@tfm/project/internal";
import type { Labels } from "../messages.js";
import { limitsOf } from "./mask-labels.js";
import type { Showing } from "./scene.js";

const MOST_PIXELS = 2 ** 23;

/** Not a format to save: the regions, with the winner of an overlap first. */
const RANKED: MaskFormat<readonly PlacedRegion[]> = {
  name: "ranked",
  description: "",
  figure: "boxes",
  needsPixels: true,
  extension: "json",
  make: (input) => input.ranked(),
  encode: (regions) => JSON.stringify(regions),
};

/** Gives undefined for a span that is too long. It keeps the last map, for a slider. */
export function tightener({ reading, drawn: { view }, tiles }: Showing) {
  const layout = channelMap(view, tiles);
  const { plan } = layout;
  const source = sourceOf(view, reading.recording);
  const { channel } = view;
  const listen = channelListener(view, reading.recording, plan.options);
  const plain = channelMask(view, plan.options).with({ maskFormat: RANKED });
  let last: { time: string; map: TFMap } | undefined;

  return async (
    time: Interval,
    drop: number,
  ): Promise<Pick<Labels, "patches" | "patchRegions"> | undefined> => {
    const [rows, columns] = layout.getShape(time);
    if (rows * columns > MOST_PIXELS) return undefined;
    if (last?.time !== String(time))
      last = {
        time: String(time),
        map: await plan.readMap(source, layout.getGrid(time), { channel }),
      };
    const tfMask = plain.with({ tighten: drop });
    const { mask, grid } = tfMask.drawMask(await withSounds(tfMask, last.map, listen));
    const patches = mask
      .toReversed()
      .flatMap(({ index, box, patches: own }) =>
        (own ?? (box ? [box] : [])).map((patch) => ({ index, ...boxToLimits(grid, patch) })),
      );
    return {
      patches: limitsOf(patches),
      patchRegions: Uint32Array.from(patches, ({ index }) => index),
    };
  };
}
