import { joinRings } from "@tfm/labels/internal";
import type { TileBox } from "@tfm/project";
import { NETWORK_MULTIPLE, roundUp } from "@tfm/project/internal";
import type { DatasetFile, DatasetFormat, Tile, TileRecord } from "../dataset-format.js";
import type { TileSettings } from "../description.js";
import { imageFile } from "./png.js";

/** JSON's strings are YAML's too, once the characters that YAML forbids or folds are escaped. */
const yamlString = (text: string) =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

function boxLine(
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

/** Ultralytics takes one polygon for each instance, so parts are joined as its own converter joins them. */
function outlineLine({ classIndex, outlines }: TileBox, rows: number, columns: number): string {
  const shares = joinRings(outlines!).flatMap(([x, y]) => [x / columns, y / rows]);
  return `${classIndex - 1} ${shares.map((share) => share.toFixed(8)).join(" ")}\n`;
}

const filesWith = (lineOf: typeof boxLine) => (tile: Tile) => ({
  image: imageFile(tile),
  labels: {
    path: `labels/${tile.split}/${tile.id}.txt`,
    content: tile.boxes.map((box) => lineOf(box, ...tile.map.shape)).join(""),
  },
});

function dataFile(tiles: readonly TileRecord[], { classes }: TileSettings): DatasetFile[] {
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
}

/** Ultralytics learns once for each 64 tiles, so a set with fewer than this would hardly be trained. */
const SMALL_SET = 256;

function smallSetSettings(tiles: readonly TileRecord[]): string {
  const trained = tiles.filter(({ split }) => split === "train").length;
  if (trained === 0 || trained >= SMALL_SET) return "";
  const batch = Math.max(2, Math.floor(trained / 16));
  return `batch: ${batch} # a small set needs several steps in an epoch
nbs: ${batch} # and learns after each of them
`;
}

/** For `yolo train cfg=`. Its own defaults are for photographs. */
const trainingSettings = ({
  tiling,
}: TileSettings) => `# Settings of Ultralytics that suit spectrograms.
imgsz: ${roundUp(Math.max(...tiling.shape), NETWORK_MULTIPLE)} # a tile's own size, so that no pixel is resampled
rect: true # no filler around a wide tile
mosaic: 0.0 # it would move calls to other frequencies
fliplr: 0.0 # it would reverse time
hsv_h: 0.0 # colours are levels
hsv_s: 0.0
hsv_v: 0.0
scale: 0.1
`;

const setFiles = (tiles: readonly TileRecord[], settings: TileSettings): DatasetFile[] => [
  ...dataFile(tiles, settings),
  { path: "ultralytics.yaml", content: trainingSettings(settings) + smallSetSettings(tiles) },
];

export const yolo: DatasetFormat = {
  name: "yolo",
  description: "PNG images and YOLO boxes, in the Ultralytics layout",
  maps: "image",
  tileFiles: filesWith(boxLine),
  finish: setFiles,
};

export const yoloSeg: DatasetFormat = {
  name: "yolo-seg",
  givesWay: true,
  description: "PNG images and YOLO polygons, in the Ultralytics layout",
  maps: "image",
  needsOutlines: true,
  tileFiles: filesWith(outlineLine),
  finish: setFiles,
};
