import type { DatasetFile, DatasetFormat, Tile, TileSettings } from "@tfm/dataset";
import { getTFMap } from "@tfm/dsp";
import { timeFrequencyMask } from "@tfm/mask";
import { agree, bytesOf, type Check, ensure } from "./check.js";

const spectrogram = { type: "stft", windowLength: 20, overlap: 0 };
const classes = ["a", "<b> & c"];

function sampleTile(id: string, column: number, needsSamples = false): Tile {
  const real = Float32Array.from({ length: 400 }, (_, n) => Math.sin(n * n));
  const samples = { real, sampleRate: 400, startTime: 0 };
  const map = getTFMap(spectrogram, samples);
  const regions = [{ time: [column / 20, (column + 4) / 20], value: classes[1]! }] as const;
  const box = [column, 0, 4, map.shape[0]] as const;
  const corners = [0, 4, 4, 0].map((x, i) => [column + x, i < 2 ? 0 : box[3]] as const);
  return {
    ...{
      id,
      imageId: id.length,
      recording: "a.wav",
      channel: 0,
      split: "train",
      time: [0, 1],
      frequency: [0, 200],
    },
    boxes: [{ classIndex: 2, box, outlines: [corners] }],
    map,
    ...(needsSamples && { samples }),
    png: () => Uint8Array.of(1),
    mask: () =>
      timeFrequencyMask(regions, spectrogram, { values: classes }).drawMask(map.grid).mask,
  };
}

export function datasetChecks(format: DatasetFormat): Check[] {
  const { shape, grid } = sampleTile("a", 0).map;
  const settings: TileSettings = {
    ...{
      format: format.name,
      classes,
      spectrogram,
      dbRange: [-80, 0],
      colormap: "gray",
      maskFormat: "pixel",
      pixelType: "perpixel",
      priority: "smallest",
      partialBins: false,
      minVisible: 0,
    },
    orientation: {
      freqLocation: "yaxis",
      firstRow: format.maps === "image" ? "highest" : "lowest",
    },
    tiling: {
      sampleRate: 400,
      complex: false,
      isNative: true,
      origin: 0,
      duration: 1,
      stride: 1,
      shape,
      frequencyEdges: [...grid.frequencyEdges],
      frequencyScale: "linear",
    },
  };
  function exported(column: number) {
    const tiles = ["a", "bb"].map((id) => sampleTile(id, column, format.needsSamples));
    const results = tiles.map((tile) => format.tileFiles(tile, settings));
    const pathOf = (file: DatasetFile | string) => (typeof file === "string" ? file : file.path);
    const records = tiles.map((tile, i) => ({
      ...recordOf(tile),
      // A format may hold no more of a label than which tile it is on.
      classes: column > 2 === (i === 0) ? classes : [],
      files: Object.fromEntries(
        Object.entries(results[i]!).map(([role, file]) => [role, pathOf(file)]),
      ),
    }));
    const files = [
      ...results
        .flatMap((result) => Object.values(result))
        .filter((file) => typeof file !== "string"),
      ...(format.finish?.(records, settings) ?? []),
    ];
    return {
      records,
      paths: files.map(({ path }) => path),
      bytes: files.flatMap(({ content }) => bytesOf(content)),
    };
  }
  return [
    [
      "its files stay inside the export, and no two share a path",
      () => {
        const { paths } = exported(2);
        ensure(
          !paths.some((path) => path.split("/").some((part) => /^\.*$|[\\:]/.test(part))),
          `the paths are ${paths.join(", ")}`,
        );
        ensure(new Set(paths).size === paths.length, "two tiles would write one file");
      },
    ],
    [
      "each tile has a picture and labels, in files that it writes",
      () => {
        const { records, paths } = exported(2);
        for (const { files } of records) {
          ensure(
            Boolean((files.image ?? files.map ?? files.samples) && (files.mask ?? files.labels)),
            "a tile needs image, map or samples, and mask or labels",
          );
          ensure(
            Object.values(files).every((path) => paths.includes(path)),
            "a tile names a file that finish() does not write",
          );
        }
      },
    ],
    [
      "the same tiles give the same bytes",
      () =>
        ensure(
          agree(exported(2).bytes, exported(2).bytes, 0),
          "two exports differ, so one could not be resumed",
        ),
    ],
    [
      "its files show where the labels are",
      () =>
        ensure(!agree(exported(2).bytes, exported(9).bytes, 0), "moving a label changes nothing"),
    ],
  ];
}

/** A tile's data, without the methods that give its pixels. */
const recordOf = <Tile extends Partial<Record<"map" | "samples" | "png" | "mask", unknown>>>({
  map,
  samples,
  png,
  mask,
  ...record
}: Tile) => record;
