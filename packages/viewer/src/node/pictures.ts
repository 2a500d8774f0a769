import type { Interval, SpectrogramOptions } from "@tfm/dsp";
import { type ChannelView, sourceOf, withoutReversed } from "@tfm/project/internal";
import type { Tile } from "../messages.js";
import { suggestDbRange } from "./db-range.js";
import { shownChannel } from "./open-view.js";
import type { Reading } from "./read-document.js";
import { TileQueue } from "./tile-queue.js";
import { Tiler } from "./tiles.js";

/** One channel's spectrogram, whose tiles can be asked for. */
export interface OpenPicture {
  readonly spectrogram: SpectrogramOptions;
  readonly tiler: Tiler;
  readonly queue: TileQueue;
  /** The automatic one. */
  readonly dbRange: Interval;
}

/** Keeps the picture, and the work on its tiles, until the recording, channel or spectrogram changes. */
export class Pictures {
  current: OpenPicture | undefined;
  readonly #onTile: (tile: Tile) => void;
  readonly #onError: (error: unknown) => void;
  #key: string | undefined;
  #opened = 0;

  constructor(onTile: (tile: Tile) => void, onError: (error: unknown) => void) {
    this.#onTile = onTile;
    this.#onError = onError;
  }

  async open(
    reading: Reading,
    view: ChannelView,
    spectrogram: SpectrogramOptions,
  ): Promise<OpenPicture> {
    const { normalize, registry } = view.project.settings;
    const key = JSON.stringify([reading.key, shownChannel(view), spectrogram, normalize]);
    if (this.current && key === this.#key) return this.current;
    const source = sourceOf(view, reading.recording);
    const tiler = new Tiler(++this.#opened, source, view.channel, spectrogram, {
      normalize,
      registry,
    });
    this.current?.queue.want([], []);
    this.current = {
      spectrogram,
      tiler,
      queue: new TileQueue(tiler, this.#onTile, this.#onError),
      dbRange: await suggestDbRange(tiler, withoutReversed(view).regions),
    };
    this.#key = key;
    return this.current;
  }
}
