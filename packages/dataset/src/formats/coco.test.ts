import { expect, test } from "vitest";
import { coco } from "./coco.js";

test.each([1, 10_000, 10_001])("the parts for %i tiles join to one JSON file", (length) => {
  const tiles = Array.from({ length }, (_, i) => ({
    id: `t${i}`,
    imageId: i,
    split: "val",
    boxes: [],
  }));
  const [{ content }] = coco.finish(tiles, { classes: ["owl"], tiling: { shape: [2, 3] } });
  const { images, annotations } = JSON.parse(Buffer.concat(content).toString());
  expect(images.map(({ file_name: name }) => name)).toEqual(tiles.map(({ id }) => `${id}.png`));
  expect(annotations).toEqual([]);
});
