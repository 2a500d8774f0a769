import {
  type FloatArray,
  planSpectrogram,
  type SignalSource,
  type SpectrogramContext,
  type SpectrogramOptions,
} from "@tfm/dsp";
import type { Picture, Tile, TileKey } from "../messages.js";
import { toTileLevel } from "../tile-levels.js";

const TILE_PIXELS = 2 ** 18;
/** Pixels of the spectrogram that are computed between two chances to stop. */
const STEP_PIXELS = 2 ** 19;
/** Columns sampled for a rough tile. A compressed file decodes a whole stretch for each. */
const [PROBES, COMPRESSED_PROBES] = [64, 8];
const FLOOR = -20000;

/** One channel's spectrogram, computed a tile at a time. */
export class Tiler {
  readonly plan;
  readonly picture: Picture & { readonly channel: number };
  readonly #source: SignalSource;
  readonly #rows: number;
  readonly #probes: number;
  #spare: FloatArray | undefined;

  constructor(
    id: number,
    source: SignalSource & { readonly format?: string },
    channel: number,
    options: SpectrogramOptions,
    context: SpectrogramContext = {},
  ) {
    this.#source = source;
    this.#probes = ["flac", "mp3", "ogg"].includes(source.format ?? "")
      ? COMPRESSED_PROBES
      : PROBES;
    this.plan = planSpectrogram({ ...options, useDecibels: true }, source, context);
    const [rows, columns] = this.plan.getShape();
    this.#rows = rows;
    const { timeEdges, frequencyEdges, frequencyScale, duration } = this.plan.getGrid({
      columns: [0, 1],
    });
    const { name, sampleRate, complex, channels } = source;
    const tileWidth = Math.min(512, Math.max(16, 2 ** Math.round(Math.log2(TILE_PIXELS / rows))));
    const step = this.plan.hop / (sampleRate ?? 1);
    this.picture = {
      id,
      name,
      sampleRate,
      complex,
      channels,
      channel,
      duration,
      origin: timeEdges[0]!,
      step,
      columns,
      frequencyEdges,
      isWarped: frequencyScale === "warped",
      levelRange: this.plan.levelRange,
      tileWidth,
    };
  }

  /** In dB, or as `toTileLevel` counts other levels. */
  async readColumns(from: number, to: number, reuse?: FloatArray) {
    const map = await this.plan.readMap(
      this.#source,
      { columns: [from, to] },
      { channel: this.picture.channel, reuse },
    );
    const { data, levelRange } = map;
    if (levelRange)
      data.set(data.map((level) => Math.min(Math.max(toTileLevel(level, levelRange), -200), 300)));
    return map;
  }

  #spanOf({ level, index }: TileKey) {
    const { tileWidth, columns } = this.picture;
    const first = index * tileWidth * 2 ** level;
    return [first, Math.min(first + tileWidth * 2 ** level, columns)] as const;
  }

  /** Whether a tile is so quick to compute in full that sampling it first would gain nothing. */
  isQuick(key: TileKey): boolean {
    const [first, end] = this.#spanOf(key);
    return (end - first) * this.#rows <= 4 * STEP_PIXELS;
  }

  blank(key: TileKey): Tile {
    const { id, tileWidth } = this.picture;
    return {
      ...key,
      picture: id,
      levels: new Int16Array(this.#rows * tileWidth).fill(FLOOR),
      isFinal: false,
    };
  }

  /** A tile from a few of its columns, in a time that does not depend on its length. */
  async rough(key: TileKey): Promise<Tile> {
    const tile = this.blank(key);
    const { tileWidth } = this.picture;
    const [first, end] = this.#spanOf(key);
    const width = Math.ceil(tileWidth / this.#probes);
    const lefts = Array.from({ length: this.#probes }, (_, i) => i * width).filter(
      (left) => left < tileWidth && first + left * 2 ** key.level < end,
    );
    await Promise.all(
      lefts.map(async (left) => {
        const column = Math.min(first + Math.floor((left + width / 2) * 2 ** key.level), end - 1);
        const { data } = await this.readColumns(column, column + 1);
        for (let row = 0, at = left; row < data.length; row++, at += tileWidth)
          tile.levels.fill(Math.round(100 * data[row]!), at, at + width);
      }),
    );
    return tile;
  }

  /** Replaces a tile's pixels from left to right with the peaks of all their columns, a step at a time. */
  async *sharpen({ levels, ...key }: Tile): AsyncGenerator<void> {
    const { tileWidth } = this.picture;
    const [first, end] = this.#spanOf(key);
    const perPixel = 2 ** key.level;
    const step = 2 ** Math.max(2, Math.floor(Math.log2(STEP_PIXELS / this.#rows)));
    for (let from = first; from < end; from += step) {
      const width = Math.min(step, end - from);
      const { data } = await this.readColumns(from, from + width, this.#spare);
      this.#spare = data;
      for (let row = 0; row < this.#rows; row++) {
        for (let start = 0; start < width; start += perPixel) {
          const at = row * tileWidth + Math.floor((from + start - first) / perPixel);
          // A pixel wider than a step keeps what the steps before found.
          let peak = (from + start - first) % perPixel === 0 ? -Infinity : levels[at]! / 100;
          for (
            let i = row * width + start, last = i + Math.min(perPixel, width - start);
            i < last;
            i++
          )
            if (data[i]! > peak) peak = data[i]!;
          levels[at] = Math.round(100 * Math.min(peak, 300));
        }
      }
      yield;
    }
  }
}
