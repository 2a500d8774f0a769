import { encodeNpy, TfmError } from "@tfm/core";
import { createFft, createWindow } from "@tfm/dsp";
import { encodeWav } from "@tfm/io";

/** The parts of tfm that a plugin is handed, so that it needs no install. */
export interface PluginToolkit {
  readonly TfmError: typeof TfmError;
  readonly createWindow: typeof createWindow;
  readonly createFft: typeof createFft;
  readonly encodeNpy: typeof encodeNpy;
  readonly encodeWav: typeof encodeWav;
}

export const toolkit: PluginToolkit = Object.freeze({
  TfmError,
  createWindow,
  createFft,
  encodeNpy,
  encodeWav,
});
