import { partsOf, sizeOf } from "../content.js";
import type { DatasetFile, DatasetFormat } from "../dataset-format.js";
import { maskPng } from "./png.js";

const BLOCK = 512;
const octal = (value: number, digits: number) => value.toString(8).padStart(digits, "0");

/** A ustar entry with no owner and no date, so that the same tiles give the same bytes. */
function tarEntry({ path, content }: DatasetFile): Uint8Array[] {
  const parts = partsOf(content);
  const size = sizeOf(parts);
  const header = new Uint8Array(BLOCK);
  const put = (offset: number, text: string) => header.set(new TextEncoder().encode(text), offset);
  const fields = {
    0: path,
    100: octal(0o644, 7),
    108: octal(0, 7),
    116: octal(0, 7),
    124: octal(size, 11),
    136: octal(0, 11),
    148: " ".repeat(8),
    156: "0",
    257: "ustar",
    263: "00",
  };
  for (const [offset, text] of Object.entries(fields)) put(Number(offset), text);
  put(
    148,
    `${octal(
      header.reduce((sum, byte) => sum + byte, 0),
      6,
    )}\0`,
  );
  return [header, ...parts, new Uint8Array((BLOCK - (size % BLOCK)) % BLOCK)];
}

export const webdataset: DatasetFormat = {
  name: "webdataset",
  description: "Tar shards with a PNG image, a PNG mask and JSON for each tile",
  maps: "image",
  tileFiles(tile) {
    const { id, recording, channel, split, time, frequency, centerFrequency, boxes } = tile;
    return {
      image: { path: `${id}.png`, content: tile.png() },
      mask: { path: `${id}.mask.png`, content: maskPng(tile) },
      labels: {
        path: `${id}.json`,
        content: JSON.stringify({
          id,
          recording,
          channel,
          split,
          time,
          frequency,
          centerFrequency,
          boxes,
        }),
      },
    };
  },
  archive: {
    pathOf: (split, number) => `shards/${split}-${String(number).padStart(6, "0")}.tar`,
    entry: tarEntry,
    end: new Uint8Array(2 * BLOCK),
  },
};
