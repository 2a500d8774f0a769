// Each tile's samples, with a table a split as OpenSoundscape takes it. With `perRegion` they lie in
// a folder a class, as BirdNET trains on.
import { groupBy } from "@tfm/core/internal";
import type { Signal } from "@tfm/dsp";
import { encodeWav } from "@tfm/io";
import { fold } from "@tfm/project/internal";
import type { DatasetFile, DatasetFormat, Tile, TileRecord } from "../dataset-format.js";
import type { TileSettings } from "../description.js";

/** One of the names that BirdNET takes as no class. */
const BACKGROUND = "background";
/** In characters, of which each may take four of a name's 255 bytes. */
const LONGEST_FOLDER = 56;
/** What no file system takes, and the comma that BirdNET reads as "and". */
const UNSAFE = /[\p{C}<>:"/\\|?*%,]|^[. ]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;

const safeName = (name: string) =>
  Array.from(
    name.replace(
      UNSAFE,
      (character) => `%${character.codePointAt(0)!.toString(16).toUpperCase().padStart(2, "0")}`,
    ),
  )
    .slice(0, LONGEST_FOLDER)
    .join("")
    .replace(/[. ]$|^$/, "_");

/** A class whose folder an earlier one has, in any letter case, gets its id too. */
function folderOf(name: string, classes: readonly string[]): string {
  const index = classes.indexOf(name);
  const earlier = [BACKGROUND, ...classes.slice(0, index)];
  const isTaken = earlier.some((other) => fold(safeName(other)) === fold(safeName(name)));
  return isTaken ? `${safeName(name)}%-${index + 1}` : safeName(name);
}

/** In 16 bits where that loses nothing. */
function wavOf({ real, sampleRate }: Signal): Uint8Array {
  let isWhole = true;
  for (let i = 0; isWhole && i < real.length; i++)
    isWhole = real[i]! * 32768 === ((real[i]! * 32768) << 16) >> 16;
  const encoding = isWhole ? "int16" : "float32";
  return encodeWav([real], { sampleRate: Math.round(sampleRate!), encoding });
}

function sigmfOf(stem: string, { samples, centerFrequency }: Tile): Record<string, DatasetFile> {
  const { real, imag, sampleRate } = samples!;
  const data = new DataView(new ArrayBuffer(8 * real.length));
  for (let i = 0; i < real.length; i++) {
    data.setFloat32(8 * i, real[i]!, true);
    data.setFloat32(8 * i + 4, imag![i]!, true);
  }
  const metadata = {
    global: { "core:datatype": "cf32_le", "core:sample_rate": sampleRate, "core:version": "1.0.0" },
    captures: [{ "core:sample_start": 0, "core:frequency": centerFrequency }],
    annotations: [],
  };
  return {
    samples: { path: `${stem}.sigmf-data`, content: new Uint8Array(data.buffer) },
    metadata: { path: `${stem}.sigmf-meta`, content: `${JSON.stringify(metadata, null, 2)}\n` },
  };
}

/** Text stays text: a spreadsheet would run what starts as a formula does. */
function cellOf(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function tableOf(tiles: readonly TileRecord[], { classes, tiling }: TileSettings): string {
  const rows = tiles.map((tile) => [
    cellOf(tile.files.samples!),
    0,
    Number(tiling.duration.toPrecision(12)),
    ...classes.map((name) => Number(tile.classes.includes(name))),
  ]);
  const header = ["file", "start_time", "end_time", ...classes.map(cellOf)];
  return [header, ...rows].map((cells) => `${cells.join()}\n`).join("");
}

export const clips: DatasetFormat = {
  name: "clips",
  givesWay: true,
  description: "WAV or SigMF clips, and a table of their classes for each split",
  maps: "array",
  needsSamples: true,
  tileFiles(tile, { classes, perRegion }) {
    const { id, split, centeredOn, samples } = tile;
    const folder = centeredOn === undefined ? BACKGROUND : folderOf(centeredOn, classes);
    const stem = ["clips", split, ...(perRegion ? [folder] : []), id].join("/");
    const files = samples!.imag
      ? sigmfOf(stem, tile)
      : { samples: { path: `${stem}.wav`, content: wavOf(samples!) } };
    return { ...files, labels: `${split}.csv` };
  },
  finish: (tiles, settings) =>
    Array.from(
      groupBy(tiles, ({ split }) => split),
      ([split, own]) => ({ path: `${split}.csv`, content: tableOf(own, settings) }),
    ),
};
