import { type Problem, quote, suggest, TfmError } from "@tfm/core";
import { isJsonObject, type JsonObject, parseJson } from "@tfm/core/text";
import type { Shape } from "@tfm/dsp";
import { baseNameOf, stemOf } from "@tfm/project/internal";
import type { DatasetDescription, ManifestEntry } from "../description.js";
import { ringsOfSegmentation } from "./coco-segmentation.js";
import {
  classAt,
  placeBox,
  placeRings,
  type ReadBoxes,
  readRows,
  type TileIndex,
} from "./prediction.js";

const invalid = (message: string) => new TfmError("invalid-prediction", message);
const objectsIn = (list: unknown): JsonObject[] =>
  Array.isArray(list) ? list.filter(isJsonObject) : [];
const byId = (list: unknown) => new Map(objectsIn(list).map((item) => [item.id, item]));
const sizeOr = (size: unknown, usual: number) =>
  typeof size === "number" && size > 0 ? size : usual;

function findTile({ byId, byNumber }: TileIndex, name: unknown) {
  const tile =
    typeof name === "string"
      ? (byId.get(stemOf(baseNameOf(name))) ?? byNumber.get(Number(name)))
      : byNumber.get(name as number);
  if (tile) return tile;
  const message = `The image ${quote(name)} is no tile of the dataset. Name the dataset that the predictions were made on.`;
  throw new TfmError("unknown-tile", message);
}

/** By the name that the file gives this category, or else by its number. */
function classOfCategory(
  id: unknown,
  name: unknown,
  dataset: DatasetDescription,
  firstId: number,
): string {
  if (typeof name === "string") {
    if (dataset.classes.includes(name)) return name;
    const message = `The dataset has no class ${quote(name)}. ${suggest(name, dataset.classes)}`;
    throw new TfmError("unknown-class", message);
  }
  if (typeof id === "number") return classAt(dataset, id, firstId);
  throw invalid(`"category_id" is ${quote(id)}, not a number. Correct it.`);
}

const NO_BOX = `A result needs a "bbox" of [x, y, width, height], in pixels. Add it.`;

function placeBbox(
  dataset: DatasetDescription,
  tile: ManifestEntry,
  bbox: unknown,
  [rows, columns]: Shape,
) {
  if (!Array.isArray(bbox) || bbox.length !== 4 || !bbox.every(Number.isFinite))
    throw invalid(NO_BOX);
  const [x, y, width, height] = bbox as [number, number, number, number];
  return placeBox(dataset, tile, [
    x / columns,
    y / rows,
    (x + width) / columns,
    (y + height) / rows,
  ]);
}

/** A list of COCO results, or a whole COCO file, whose own images and categories then count. */
export function readCoco(
  text: string,
  file: string,
  index: TileIndex,
  keepsOutlines = false,
): ReadBoxes & { notes: Problem[] } {
  const { dataset } = index;
  // Only a list inside an object gets its items' lines.
  const { value, itemLines } = parseJson(/^\s*\[/.test(text) ? `{"annotations":${text}}` : text);
  if (!isJsonObject(value) || !Array.isArray(value.annotations))
    throw invalid(
      `This is neither a list of COCO results nor a COCO file with "annotations". Name one.`,
    );
  const images = byId(value.images);
  const categories = byId(value.categories);
  const countsFromZero =
    categories.size === 0 &&
    objectsIn(value.annotations).some(
      (item) => item.category_id === 0 && typeof item.image_id === "string",
    );

  const lines = itemLines.get("annotations");
  const items = value.annotations.map((item: unknown, i) => [item, lines?.[i]] as const);
  const read = readRows(file, items, (item) => {
    if (!isJsonObject(item)) throw invalid(NO_BOX);
    const score = item.score ?? undefined;
    if (score !== undefined && !Number.isFinite(score))
      throw invalid(`"score" is ${quote(score)}, not a number. Correct it.`);
    const image = images.get(item.image_id);
    const tile = findTile(index, image?.file_name ?? item.image_id);
    const shape = [
      sizeOr(image?.height, dataset.tiling.shape[0]),
      sizeOr(image?.width, dataset.tiling.shape[1]),
    ] as const;
    const rings = keepsOutlines ? ringsOfSegmentation(item.segmentation, shape) : [];
    const box =
      rings.flat().length > 0
        ? placeRings(dataset, tile, rings)
        : placeBbox(dataset, tile, item.bbox, shape);
    const id = item.category_id;
    const name = classOfCategory(id, categories.get(id)?.name, dataset, countsFromZero ? 0 : 1);
    return { ...box, value: name, score: score as number | undefined };
  });
  const message =
    "Categories were counted from 0, as 0 is among them. The dataset's own COCO files count from 1.";
  return {
    ...read,
    notes: countsFromZero
      ? [{ severity: "warning", code: "categories-from-zero", message, file }]
      : [],
  };
}
