// What a plan refuses to compute a map on.
import { TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import { type MapView, VIEW_KEYS } from "./axes.js";
import type { Grid } from "./grid.js";
import type { SignalInfo } from "./signal.js";

type Mixed = MapView & { readonly channel?: number };

const READ_KEYS = ["channel", "reuse", "abortSignal", "onProgress"];

/** One object may serve as both, but a key in the wrong one alone would have no effect. */
export function checkReading(view: Mixed, options: Mixed): void {
  refuseMisspelt("readMap", READ_KEYS, options);
  if (view.channel !== undefined && view.channel !== 0 && options.channel === undefined)
    throw new TfmError(
      "invalid-option",
      "channel is no part of a view. Call readMap(source, view, { channel }).",
    );
  const key = VIEW_KEYS.find((each) => options[each] !== undefined);
  if (key && Object.keys(view).length === 0)
    throw new TfmError(
      "invalid-option",
      `${key} is part of the view. Call readMap(source, { ${key} }, options).`,
    );
}

export function inSameUnits(grid: Grid, { sampleRate }: SignalInfo): Grid {
  if ((grid.timeUnit === "samples") === (sampleRate === undefined)) return grid;
  const message = `The grid counts ${sampleRate === undefined ? "seconds, and the signal has no" : "samples, and the signal has a"} sample rate. Make both with the same sampleRate.`;
  throw new TfmError("invalid-option", message);
}
