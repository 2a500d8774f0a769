// A training set in the layout of Pascal VOC: an XML file for each image, and a list for each split.
import type { DatasetFormat, Tile } from "@tfm/dataset";
import { definePlugin } from "@tfm/plugin";

/** XML cannot hold most control characters even as references, so they become spaces. */
const escaped = (text: string) =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");

function annotation({ id, boxes, map }: Tile, classes: readonly string[]): string {
  const [height, width] = map.shape;
  // VOC counts pixels from 1, and includes both ends.
  const objects = boxes.map(({ classIndex, box: [x, y, w, h] }) => {
    const corners = {
      xmin: Math.floor(x) + 1,
      ymin: Math.floor(y) + 1,
      xmax: Math.min(Math.ceil(x + w), width),
      ymax: Math.min(Math.ceil(y + h), height),
    };
    const box = Object.entries(corners)
      .map(([name, pixel]) => `<${name}>${pixel}</${name}>`)
      .join("");
    return `  <object><name>${escaped(classes[classIndex - 1]!)}</name><difficult>0</difficult><bndbox>${box}</bndbox></object>\n`;
  });
  return `<annotation>
  <filename>${id}.png</filename>
  <size><width>${width}</width><height>${height}</height><depth>3</depth></size>
${objects.join("")}</annotation>
`;
}

export const pascalVoc: DatasetFormat = {
  name: "voc",
  description: "PNG images and Pascal VOC boxes",
  maps: "image",
  tileFiles: (tile, { classes }) => ({
    image: { path: `JPEGImages/${tile.id}.png`, content: tile.png() },
    labels: { path: `Annotations/${tile.id}.xml`, content: annotation(tile, classes) },
  }),
  finish: (tiles) =>
    Array.from(new Set(tiles.map(({ split }) => split)), (split) => ({
      path: `ImageSets/Main/${split}.txt`,
      content: tiles.flatMap((tile) => (tile.split === split ? `${tile.id}\n` : [])).join(""),
    })),
};

export default definePlugin({ name: "pascal-voc", apiVersion: 1, datasetFormats: [pascalVoc] });
