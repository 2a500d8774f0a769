import { TfmError } from "@tfm/core";
import { type Axes, columnAt, tooLarge } from "./axes.js";
import { LOWEST_DECIBELS, toDecibels, zeroBelow } from "./decibels.js";
import { type Grid, orientGrid, positionOf } from "./grid.js";
import { orientMap, type TFMap } from "./map.js";
import { firstNonFinite, nonFiniteError } from "./non-finite.js";
import type { CommonSpectrogramOptions } from "./options.js";
import { resampler } from "./resample.js";
import { type FloatArray, floatsLike, type Interval, type Signal } from "./signal.js";
import type { Analysis, Block } from "./spectrogram-type.js";

/** The most pixels in one map. */
const LARGEST_MAP = 2 ** 30;

/** Smaller blocks are copied into the map in pieces too short for the memory's full speed. */
const BLOCK_PIXELS = 2 ** 19;
const BLOCK_SAMPLES = 2 ** 20;

/** A run of columns, and the samples that exist for it. */
export interface Step {
  readonly columns: Interval;
  readonly samples: Interval;
}

/** Gathers a map block by block, so that arrays and files of any length share one path. */
export interface MapBuilder {
  readonly steps: readonly Step[];
  /** Takes each step in order, with its samples. */
  add(step: Step, samples: Signal): void;
  finish(): TFMap;
}

/** Four times an odd number: whole SIMD vectors, in rows that do not share cache sets. */
function columnsPerBlock({ hop, frequencyEdges }: Axes): number {
  const most = Math.min(
    Math.max(BLOCK_PIXELS / frequencyEdges.length, 28),
    BLOCK_SAMPLES / hop,
    2048,
  );
  return hop > 4 * BLOCK_SAMPLES ? 1 : 4 + 8 * Math.max(0, Math.floor((most - 4) / 8));
}

/** The whole map's cell at the first of `edges`, if they are all its own edges. */
function alignedStart(edges: Float64Array, position: (edge: number) => number): number | undefined {
  const start = Math.round(position(edges[0]!));
  for (let i = 0; i < edges.length; i++) {
    if (!(Math.abs(position(edges[i]!) - start - i) < 1e-6)) return undefined;
  }
  return start;
}

function padded(samples: FloatArray, before: number, length: number): FloatArray {
  if (samples.length === length) return samples;
  const zeros = floatsLike(samples, length);
  zeros.set(samples, before);
  return zeros;
}

/** Splits blocks into rows. A view costs as much as copying its row, so those that fit are kept. */
function rowSplitter(rows: number): (block: FloatArray, columns: number) => readonly FloatArray[] {
  let views: FloatArray[] = [];
  return (block, columns) => {
    const [old] = views;
    const fits =
      old?.buffer === block.buffer && old.byteOffset === block.byteOffset && old.length === columns;
    if (fits) return views;
    views = [];
    for (let at = 0; views.length < rows; at += columns)
      views.push(block.subarray(at, at + columns));
    return views;
  };
}

function raiseTo(levels: FloatArray, least: number | undefined): void {
  if (least === undefined) return;
  for (let i = 0; i < levels.length; i++) if (levels[i]! < least) levels[i] = least;
}

function checkedPower(analysis: Analysis, block: Block): FloatArray {
  const isBad = (values?: FloatArray) => values !== undefined && firstNonFinite(values) >= 0;
  // A type with the short cut has promised to notice bad samples itself.
  if (analysis.decibels) return analysis.power(block);
  if (isBad(block.real) || isBad(block.imag)) throw nonFiniteError(block);
  const power = analysis.power(block);
  if (isBad(power)) throw nonFiniteError(block);
  return power;
}

export function mapBuilder(
  analysis: Analysis,
  axes: Axes,
  options: CommonSpectrogramOptions,
  grid: Grid,
  into?: FloatArray,
): MapBuilder {
  const upright = orientGrid(grid, { freqLocation: "yaxis", firstRow: "lowest" });
  const [rows, width] = upright.shape;
  if (rows * width > LARGEST_MAP) throw tooLarge(grid.shape);
  const { hop, segmentLength } = axes;
  const { margin = 0, levelRange } = analysis;
  const allRows = axes.frequencyEdges.length - 1;
  const floor = Math.max(options.minimumThreshold ?? -Infinity, LOWEST_DECIBELS);

  // A grid on the map's own cells is copied, and may run past the last column. Others are resampled.
  const firstColumn = alignedStart(grid.timeEdges, (time) => columnAt(axes, time)) ?? -1;
  const firstRow =
    alignedStart(grid.frequencyEdges, (edge) => positionOf(axes.frequencyEdges, edge)) ?? -1;
  const isAligned = firstColumn >= 0 && firstRow >= 0 && firstRow + rows <= allRows;
  const resampling = isAligned ? undefined : resampler(axes, grid);
  const [first, last] = resampling?.columns ?? [
    firstColumn,
    Math.min(firstColumn + width, axes.columns),
  ];
  const shortCut =
    isAligned && options.useDecibels && !levelRange ? analysis.decibels?.bind(analysis) : undefined;

  const spanOf = ([from, to]: Interval): Interval => [
    from * hop - margin,
    (to - 1) * hop + segmentLength + margin,
  ];
  const steps: Step[] = [];
  for (let from = first, size = columnsPerBlock(axes); from < last; from += size) {
    const columns: Interval = [from, Math.min(from + size, last)];
    const [start, end] = spanOf(columns);
    steps.push({ columns, samples: [Math.max(start, 0), Math.min(end, axes.signal.length)] });
  }

  const rowsOf = rowSplitter(allRows);
  let data: FloatArray | undefined;
  function allocate(like: FloatArray): FloatArray {
    const fits = into?.length === rows * width && into.constructor === like.constructor;
    const map = fits ? into : floatsLike(like, rows * width);
    if (!resampling && last - first === width) return map;
    return map.fill(shortCut ? floor : 0);
  }

  return {
    steps,
    add(step, { real, imag }) {
      const [start, end] = spanOf(step.columns);
      const columns = step.columns[1] - step.columns[0];
      const block: Block = {
        real: padded(real, step.samples[0] - start, end - start),
        imag: imag && padded(imag, step.samples[0] - start, end - start),
        start,
        hop,
        columns,
        firstColumn: step.columns[0],
        totalColumns: axes.columns,
      };
      const values = shortCut ? shortCut(block, floor) : checkedPower(analysis, block);
      if (values.length !== allRows * columns) {
        const message = `The spectrogram type gave ${values.length} values for ${allRows} rows and ${columns} columns. Tell its author.`;
        throw new TfmError("plugin-error", message);
      }
      data ??= allocate(real);
      if (resampling) {
        resampling.add(data, values, step.columns);
        return;
      }
      const blockRows = rowsOf(values, columns);
      for (let row = 0, at = step.columns[0] - first; row < rows; row++, at += width) {
        data.set(blockRows[firstRow + row]!, at);
      }
    },
    finish() {
      data ??= allocate(new Float32Array());
      const map = { data, shape: upright.shape, grid: upright };
      if (levelRange) {
        raiseTo(data, options.minimumThreshold);
        return orientMap({ ...map, unit: "level", levelRange }, grid.orientation);
      }
      if (!options.useDecibels) {
        if (options.minimumThreshold !== undefined) zeroBelow(data, options.minimumThreshold);
      } else if (!shortCut) toDecibels(data, floor);
      const unit = options.useDecibels ? "dB" : "power";
      return orientMap({ ...map, unit }, grid.orientation);
    },
  };
}
