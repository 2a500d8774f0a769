import type { Interval } from "@tfm/dsp";
import type { Picture, Scene, Tile, TileKey } from "../messages.js";
import { toTileLevel } from "../tile-levels.js";
import type { Projection } from "./axes.js";

/** About 1.5 MB each. */
const MOST_TILES = 64;

const nameOf = ({ level, index }: TileKey) => `${level}/${index}`;

function spanOf({ origin, step, tileWidth }: Picture, { level, index }: TileKey): Interval {
  const duration = tileWidth * 2 ** level * step;
  return [origin + index * duration, origin + (index + 1) * duration];
}

/** The tiles that cover `time` with at most about two of their pixels to one of the screen's. */
export function tilesFor(picture: Picture, time: Interval, width: number): TileKey[] {
  const { origin, step, tileWidth, columns } = picture;
  const level = Math.max(0, Math.ceil(Math.log2((time[1] - time[0]) / step / width) - 0.5));
  const indexAt = (seconds: number) =>
    Math.floor(
      Math.min(Math.max((seconds - origin) / step, 0), columns - 1) / (tileWidth * 2 ** level),
    );
  const first = indexAt(time[0]);
  return Array.from({ length: indexAt(time[1]) - first + 1 }, (_, i) => ({
    level,
    index: first + i,
  }));
}

/** Apart from its caller, so that it is compiled within the first tile. */
function colourLine(
  levels: Int16Array,
  pixels: Uint32Array,
  colours: Uint32Array,
  low: number,
  perLevel: number,
): void {
  for (let i = 0; i < levels.length; i++) {
    const level = (levels[i]! - low) * perLevel;
    pixels[i] = colours[level > 0 ? (level < 255 ? level | 0 : 255) : 0]!;
  }
}

function colour(
  { levels }: Tile,
  { picture: { tileWidth, levelRange }, palette, settings: { dbRange } }: Scene,
): HTMLCanvasElement {
  const rows = levels.length / tileWidth;
  const image = new ImageData(tileWidth, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const colours = Uint32Array.from(
    { length: 256 },
    (_, i) =>
      0xff000000 | (palette[3 * i + 2]! << 16) | (palette[3 * i + 1]! << 8) | palette[3 * i]!,
  );
  const [least, most] = [toTileLevel(dbRange[0], levelRange), toTileLevel(dbRange[1], levelRange)];
  const [low, perLevel] = [100 * least, 2.56 / (most - least)];
  for (let row = 0; row < rows; row++) {
    const line = levels.subarray(row * tileWidth, (row + 1) * tileWidth);
    colourLine(line, pixels.subarray((rows - 1 - row) * tileWidth), colours, low, perLevel);
  }
  const canvas = Object.assign(document.createElement("canvas"), {
    width: tileWidth,
    height: rows,
  });
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  return canvas;
}

/** The tiles that were seen last, coloured when they are first drawn. */
export class TileCache {
  readonly #tiles = new Map<string, { tile: Tile; image?: HTMLCanvasElement }>();
  #scene: Scene | undefined;

  showScene(scene: Scene): void {
    const lookOf = ({ settings }: Scene) => `${settings.colormap} ${settings.dbRange.join()}`;
    if (scene.picture.id !== this.#scene?.picture.id) this.#tiles.clear();
    else if (lookOf(scene) !== lookOf(this.#scene))
      for (const entry of this.#tiles.values()) entry.image = undefined;
    this.#scene = scene;
  }

  add(tile: Tile): void {
    if (tile.picture !== this.#scene?.picture.id || this.has(tile, true)) return;
    this.#tiles.set(nameOf(tile), { tile });
    const [oldest] = this.#tiles.keys();
    if (this.#tiles.size > MOST_TILES) this.#tiles.delete(oldest!);
  }

  has(key: TileKey, mustBeFinal: boolean): boolean {
    const tile = this.#tiles.get(nameOf(key))?.tile;
    return tile !== undefined && (tile.isFinal || !mustBeFinal);
  }

  /** The best that there is for a tile's span: itself, or else a coarser one that holds it. */
  #standIn(key: TileKey) {
    for (let up = 0; up < 40; up++) {
      const name = nameOf({ level: key.level + up, index: Math.floor(key.index / 2 ** up) });
      const entry = this.#tiles.get(name);
      if (!entry) continue;
      this.#tiles.delete(name);
      return this.#tiles.set(name, entry).get(name);
    }
    return undefined;
  }

  draw(context: CanvasRenderingContext2D, at: Projection, keys: readonly TileKey[]): void {
    const scene = this.#scene!;
    const rows = scene.picture.frequencyEdges.length - 1;
    for (const key of keys) {
      const entry = this.#standIn(key);
      if (!entry) continue;
      const [[from, to], [start, end]] = [
        spanOf(scene.picture, key),
        spanOf(scene.picture, entry.tile),
      ];
      const [left, right] = [Math.round(at.x(from)), Math.round(at.x(to))];
      const perSecond = scene.picture.tileWidth / (end - start);
      // Enlarged cells stay square, as they are in the mask. Shrunk ones are averaged.
      context.imageSmoothingEnabled =
        at.yOfRow(0) - at.yOfRow(1) < 1 ||
        right - left < (to - from) * perSecond ||
        !entry.tile.isFinal;
      context.drawImage(
        (entry.image ??= colour(entry.tile, scene)),
        (from - start) * perSecond,
        0,
        (to - from) * perSecond,
        rows,
        left,
        at.yOfRow(rows),
        right - left,
        at.yOfRow(0) - at.yOfRow(rows),
      );
    }
  }

  /** In dB, if the tile there has arrived. */
  levelAt(keys: readonly TileKey[], time: number, row: number): number | undefined {
    const { picture } = this.#scene!;
    const key = keys.find(
      (each) => time >= spanOf(picture, each)[0] && time < spanOf(picture, each)[1],
    );
    const tile = key && this.#tiles.get(nameOf(key))?.tile;
    if (!tile?.isFinal) return undefined;
    const level =
      tile.levels[
        row * picture.tileWidth +
          Math.floor((time - spanOf(picture, tile)[0]) / picture.step / 2 ** tile.level)
      ];
    return level === undefined ? undefined : level / 100;
  }
}
