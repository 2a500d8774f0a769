// Some of an export's tiles under their labels.
import type { TileBox } from "@tfm/project";
import { classColor } from "@tfm/render";
import type { TileRecord } from "../dataset-format.js";
import type { DatasetDescription } from "../description.js";
import { escaped, short } from "./html.js";

const MOST_SAMPLES = 24;
const MOST_BOXES = 200;
const MOST_NAMED = 12;
const VEIL = "border:2px dashed #fff;background:#8888";

/** Tiles of each class in turn, spread over the set, and last one without labels. */
export function chooseSamples<Tile extends Pick<TileRecord, "imageId" | "classes">>(
  tiles: readonly Tile[],
  classes: readonly string[],
): Tile[] {
  const lists = classes
    .slice(0, MOST_SAMPLES)
    .map((name) => tiles.filter((tile) => tile.classes.includes(name)))
    .filter((list) => list.length > 0);
  if (lists.length === 0) lists.push([...tiles]);
  const rounds = Math.ceil(MOST_SAMPLES / lists.length);
  const picks = Array.from({ length: rounds }, (_, round) =>
    lists.flatMap((list) => list[Math.floor((round * list.length) / rounds)] ?? []),
  ).flat();
  const empty = tiles.find((tile) => tile.classes.length === 0);
  const chosen = [...new Set(picks)]
    .slice(0, MOST_SAMPLES - 1)
    .sort((a, b) => a.imageId - b.imageId);
  return [...new Set([...chosen, ...(empty ? [empty] : [])])];
}

/** A tile to show, with its thumbnail and the unknown spans that its mask marks. */
export interface Sample {
  readonly tile: TileRecord;
  readonly pngBase64: string;
  readonly unknown: readonly TileBox[];
}

const isShaped = ({ outlines = [] }: TileBox) => outlines.flat().length > 4;

function shapesOf(boxes: readonly TileBox[], [rows, columns]: readonly [number, number]): string {
  const paths = boxes.filter(isShaped).map(({ classIndex, outlines }) => {
    const d = outlines!.map((ring) => `M${ring.flat().join(" ")}z`).join("");
    return `<path d="${d}" fill="${classColor(classIndex)}"/>`;
  });
  if (paths.length === 0) return "";
  return `<svg viewBox="0 0 ${columns} ${rows}" preserveAspectRatio="none" opacity=".8">${paths.join("")}</svg>`;
}

export function sampleFigure(
  { tile, pngBase64, unknown }: Sample,
  { classes, tiling }: DatasetDescription,
): string {
  const [rows, columns] = tiling.shape;
  const percent = (pixels: number, whole: number) => `${((100 * pixels) / whole).toFixed(2)}%`;
  const placeOf = ([x, y, width, height]: TileBox["box"]) =>
    `left:${percent(x, columns)};top:${percent(y, rows)};width:${percent(width, columns)};height:${percent(height, rows)}`;
  const veils = unknown
    .slice(0, MOST_BOXES)
    .map(({ box }) => `<b style="${placeOf(box)};${VEIL}" title="unknown"></b>`);
  const shown = tile.boxes.slice(0, MOST_BOXES);
  const boxes = shown.map((each) => {
    const { classIndex, box } = each;
    const name = escaped(classes[classIndex - 1]!);
    const kinds = [box[1] < 0.08 * rows && "top", isShaped(each) && "shaped"].filter(Boolean);
    const tag = shown.length <= MOST_NAMED ? `<span>${name}</span>` : "";
    return `<b class="${kinds.join(" ")}" style="${placeOf(box)};border-color:${classColor(classIndex)}" title="${name}">${tag}</b>`;
  });
  const caption = `${escaped(tile.recording)}, ${short(tile.time[0])} to ${short(tile.time[1])} s, ${tile.split}${tile.classes.length === 0 ? ", no labels" : ""}`;
  const marks = shapesOf(shown, tiling.shape) + [...veils, ...boxes].join("");
  return `<figure><div class="tile"><img alt="${tile.id}" src="data:image/png;base64,${pngBase64}">${marks}</div><figcaption>${caption}</figcaption></figure>`;
}
