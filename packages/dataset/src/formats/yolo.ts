import type { TileBox } from "@tfm/project";
import type { DatasetFormat } from "../dataset-format.js";
import { imageFile } from "./png.js";

/** JSON's strings are YAML's too, once the characters that YAML forbids or folds are escaped. */
const yamlString = (text: string) =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

function lineOf(
  { classIndex, box: [x, y, width, height] }: TileBox,
  rows: number,
  columns: number,
): string {
  const shares = [
    (x + width / 2) / columns,
    (y + height / 2) / rows,
    width / columns,
    height / rows,
  ];
  return `${classIndex - 1} ${shares.map((share) => share.toFixed(8)).join(" ")}\n`;
}

export const yolo: DatasetFormat = {
  name: "yolo",
  description: "PNG images and YOLO boxes, in the Ultralytics layout",
  maps: "image",
  tileFiles: (tile) => ({
    image: imageFile(tile),
    labels: {
      path: `labels/${tile.split}/${tile.id}.txt`,
      content: tile.boxes.map((box) => lineOf(box, ...tile.map.shape)).join(""),
    },
  }),
  finish(tiles, { classes }) {
    const present = new Set(tiles.map(({ split }) => split));
    const [anySplit = "train"] = present;
    const folderOf = (split: string) =>
      `images/${present.has(split) ? split : present.has("train") ? "train" : anySplit}`;
    // Without `path`, Ultralytics starts at this file's folder. It needs both train and val.
    const lines = [
      ...["train", "val"].map(
        (split) =>
          `${split}: ${folderOf(split)}${present.has(split) ? "" : ` # The set has no ${split} tiles.`}`,
      ),
      ...(present.has("test") ? ["test: images/test"] : []),
      `nc: ${classes.length}`,
      classes.length > 0 ? "names:" : "names: {}",
      ...classes.map((name, index) => `  ${index}: ${yamlString(name)}`),
    ];
    return [{ path: "data.yaml", content: `${lines.join("\n")}\n` }];
  },
};
