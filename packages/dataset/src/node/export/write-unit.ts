import { type Problem, TfmError } from "@tfm/core";
import { type FloatArray, orientGrid } from "@tfm/dsp";
import { type Fate, type Fates, keepBest, tileGrid } from "@tfm/project/internal";
import { type Colormap, mapToPng } from "@tfm/render";
import type { Tile, TileRecord } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import type { Run } from "../../plan.js";
import { tileBoxes, tileMask } from "../../tile-boxes.js";
import type { ExportJob, UnitResult } from "./jobs.js";
import { Batch } from "./journal.js";
import type { ExportOptions } from "./options.js";
import { type TileReader, tileReaders } from "./tile-reader.js";

type Write = (job: ExportJob) => Promise<void>;

/** A thread's means of writing jobs, in turn. `onTile` may throw, to stop between two tiles. */
export function unitWriter(registry: ExportOptions["registry"], onTile?: () => void): Write {
  let last: { planHash: string; write: Write } | undefined;
  return (job) => {
    if (last?.planHash !== job.planHash) {
      last = { planHash: job.planHash, write: writerFor(job.settings, registry, onTile) };
    }
    return last.write(job);
  };
}

function writerFor(
  settings: TileSettings,
  registry: ExportOptions["registry"],
  onTile?: () => void,
): Write {
  const format = findDatasetFormat(settings.format, registry);
  const { tiling, classes, dbRange } = settings;
  const open = tileReaders(settings, registry);
  const frequency = [tiling.frequencyEdges[0]!, tiling.frequencyEdges.at(-1)!] as const;
  let spare: FloatArray | undefined;

  async function drawTile(
    reader: TileReader,
    run: Run,
    { id, imageId, start }: Run["tiles"][number],
    recording: string,
    split: string,
  ) {
    const grid = tileGrid(tiling, start, {}, reader.extent.time[1]);
    const time = [start, grid.timeEdges.at(-1)!] as const;
    const map = await reader.readMap(grid, spare);
    spare = map.data;
    const regions = run.regions.filter(
      (region) => region.time[0] <= time[1] && region.time[1] >= time[0],
    );
    const { boxes, fates: boxFates } = tileBoxes(regions, grid, reader.extent, settings);
    const entry = {
      id,
      imageId,
      recording,
      channel: run.channel,
      split,
      time,
      frequency,
      centerFrequency: run.centerFrequency,
      boxes,
    };
    let drawn: ReturnType<typeof tileMask<"pixel">> | undefined;
    const tile: Tile = {
      ...entry,
      map,
      png: () => mapToPng(map, { colormap: settings.colormap as Colormap, dbRange }),
      mask: () => (drawn ??= tileMask(regions, grid, settings, "pixel")).mask,
    };
    const files = { ...format.tileFiles(tile, settings) };
    let fates = drawn?.fates ?? boxFates;
    if (settings.maskFormat !== "pixel") {
      const own = tileMask(
        regions,
        orientGrid(grid, settings.orientation),
        settings,
        settings.maskFormat,
        registry,
      );
      const stem = format.archive ? `${id}.mask` : `masks/${split}/${id}`;
      files.mask = {
        path: `${stem}.${own.format.extension}`,
        content: own.format.encode(own.mask),
      };
      if (drawn) fates = own.fates;
    }
    const shown = new Set(
      regions
        .filter((region) => ["written", "cropped"].includes(fates.get(region.id)!))
        .map(({ value }) => value),
    );
    return {
      entry: { ...entry, classes: classes.filter((name) => shown.has(name)) },
      files,
      fates,
    };
  }

  return async ({ out, planHash, name, unit, sources }) => {
    const batch = new Batch(out, name);
    const archive = format.archive && {
      ...format.archive,
      path: format.archive.pathOf(unit.split, unit.number),
    };
    const [tiles, failures, fates]: [TileRecord[], Problem[], Fates] = [
      [],
      [],
      new Map<number, Fate>(),
    ];
    for (const [index, run] of unit.runs.entries()) {
      const source = sources[index]!;
      let reader: Promise<TileReader> | undefined;
      for (const planned of run.tiles) {
        const drawn = await (reader ??= open(source, run))
          .then((opened) => drawTile(opened, run, planned, source.name, unit.split))
          .catch((error: unknown) => {
            if (!(error instanceof TfmError)) throw error;
            failures.push({
              severity: "error",
              code: error.code,
              message: error.detail,
              file: source.path,
            });
            const touched = run.regions.filter(
              ({ time }) => time[0] < planned.start + tiling.duration && time[1] > planned.start,
            );
            for (const { id } of touched) keepBest(fates, id, "failed");
          });
        if (drawn) {
          const paths = Object.entries(drawn.files).map(([role, file]): [string, string] => {
            if (typeof file === "string") return [role, file];
            batch.append(archive?.path ?? file.path, archive ? archive.entry(file) : file.content);
            return [role, archive?.path ?? file.path];
          });
          tiles.push({ ...drawn.entry, files: Object.fromEntries(paths) });
          for (const [id, fate] of drawn.fates) keepBest(fates, id, fate);
        }
        onTile?.();
      }
    }
    if (archive && tiles.length > 0) batch.append(archive.path, archive.end);
    batch.commit({
      planHash,
      stamps: sources.map(({ stamp }) => stamp),
      tiles,
      fates: [...fates],
      failures,
    } satisfies UnitResult);
  };
}
