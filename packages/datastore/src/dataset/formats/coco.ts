import type { DatasetFormat, TileRecord } from "../dataset-format.js";
import type { TileSettings } from "../description.js";
import { imageFile } from "./png.js";

const pathOf = (split: string) => `annotations/instances_${split}.json`;
const rounded = (pixels: number) => Number(pixels.toFixed(4));

function instances(tiles: readonly TileRecord[], { classes, tiling }: TileSettings): string {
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
        boxes.map(({ classIndex, box }) => ({
          image_id: imageId,
          category_id: classIndex,
          bbox: box.map(rounded),
          area: rounded(box[2] * box[3]),
          iscrowd: 0,
        })),
      )
      .map((annotation, i) => ({ id: i + 1, ...annotation })),
  };
  const parts = Object.entries(lists).map(
    ([key, items]) => `"${key}": [${items.map((item) => `\n${JSON.stringify(item)}`).join(",")}\n]`,
  );
  return `{\n"info": {"description": "Exported by tfm"},\n"licenses": [],\n${parts.join(",\n")}\n}\n`;
}

export const coco: DatasetFormat = {
  name: "coco",
  description: "PNG images, and a COCO file of boxes for each split",
  maps: "image",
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
