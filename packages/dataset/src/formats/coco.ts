import { signedArea } from "@tfm/labels/internal";
import { outlineOfBox } from "@tfm/project/internal";
import type { DatasetFormat, TileRecord } from "../dataset-format.js";
import type { TileSettings } from "../description.js";
import { imageFile } from "./png.js";

const pathOf = (split: string) => `annotations/instances_${split}.json`;
const rounded = (pixels: number) => Number(pixels.toFixed(4));
const ITEMS_PER_PART = 10_000;

/** pycocotools opens a file in the locale's encoding, and all of those agree on ASCII. */
const asciiJson = (item: unknown) =>
  JSON.stringify(item).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** A JSON list with an item a line. In parts, as millions of items would not fit one string. */
function* listParts(items: readonly unknown[]): Generator<string> {
  yield "[";
  for (let from = 0; from < items.length; from += ITEMS_PER_PART) {
    const lines = items.slice(from, from + ITEMS_PER_PART).map(asciiJson);
    yield `${from > 0 ? "," : ""}\n${lines.join(",\n")}`;
  }
  yield "\n]";
}

function instances(tiles: readonly TileRecord[], { classes, tiling }: TileSettings): Uint8Array[] {
  const [height, width] = tiling.shape;
  const lists = {
    categories: classes.map((name, i) => ({ id: i + 1, name, supercategory: "" })),
    images: tiles.map(({ imageId, id }) => ({
      id: imageId,
      file_name: `${id}.png`,
      width,
      height,
    })),
    annotations: tiles
      .flatMap(({ imageId, boxes }) =>
        boxes.map(({ classIndex, box, outlines = [outlineOfBox(box)] }) => ({
          image_id: imageId,
          category_id: classIndex,
          bbox: box.map(rounded),
          area: rounded(outlines.reduce((sum, ring) => sum + signedArea(ring), 0)),
          iscrowd: 0,
          segmentation: outlines.map((ring) => ring.flat().map(rounded)),
        })),
      )
      .map((annotation, i) => ({ id: i + 1, ...annotation })),
  };
  const encode = (text: string) => new TextEncoder().encode(text);
  return [
    encode('{\n"info": {"description": "Exported by tfm"},\n"licenses": []'),
    ...Object.entries(lists).flatMap(([key, items]) => [
      encode(`,\n"${key}": `),
      ...Array.from(listParts(items), encode),
    ]),
    encode("\n}\n"),
  ];
}

export const coco: DatasetFormat = {
  name: "coco",
  description: "PNG images, and a COCO file of boxes and outlines for each split",
  maps: "image",
  needsOutlines: true,
  tileFiles: (tile) => ({ image: imageFile(tile), labels: pathOf(tile.split) }),
  finish: (tiles, settings) =>
    Array.from(new Set(tiles.map(({ split }) => split)), (split) => ({
      path: pathOf(split),
      content: instances(
        tiles.filter((tile) => tile.split === split),
        settings,
      ),
    })),
};
