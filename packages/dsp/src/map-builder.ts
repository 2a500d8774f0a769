import { type Axes, columnAt, tooLarge } from "./axes.js";
import { blocksOf, checkCount, checkedPower } from "./blocks.js";
import { LOWEST_DECIBELS, toDecibels, zeroBelow } from "./decibels.js";
import { type Grid, orientGrid, positionOf } from "./grid.js";
import { orientMap, type TFMap } from "./map.js";
import type { CommonSpectrogramOptions } from "./options.js";
import type { Pass } from "./pass.js";
import { resampler } from "./resample.js";
import { type FloatArray, floatsLike } from "./signal.js";
import type { Analysis } from "./spectrogram-type.js";

/** The most pixels in one map. */
const LARGEST_MAP = 2 ** 30;

/** The whole map's cell at the first of `edges`, if they are all its own edges. */
function alignedStart(edges: Float64Array, position: (edge: number) => number): number | undefined {
  const start = Math.round(position(edges[0]!));
  for (let i = 0; i < edges.length; i++) {
    if (!(Math.abs(position(edges[i]!) - start - i) < 1e-6)) return undefined;
  }
  return start;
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

/** Gathers a map block by block. */
export function mapBuilder(
  analysis: Analysis,
  axes: Axes,
  options: CommonSpectrogramOptions,
  grid: Grid,
  into?: FloatArray,
): Pass<TFMap> {
  const upright = orientGrid(grid, { freqLocation: "yaxis", firstRow: "lowest" });
  const [rows, width] = upright.shape;
  if (rows * width > LARGEST_MAP) throw tooLarge(grid.shape);
  const { levelRange } = analysis;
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

  const blocks = blocksOf(analysis, axes);
  const rowsOf = rowSplitter(allRows);
  let data: FloatArray | undefined;
  function allocate(like: FloatArray): FloatArray {
    const fits = into?.length === rows * width && into.constructor === like.constructor;
    const map = fits ? into : floatsLike(like, rows * width);
    if (!resampling && last - first === width) return map;
    return map.fill(shortCut ? floor : 0);
  }

  return {
    steps: blocks.stepsOver([first, last]),
    add(step, samples) {
      const block = blocks.blockOf(step, samples);
      const values = shortCut
        ? checkCount(shortCut(block, floor), analysis, block)
        : checkedPower(analysis, block);
      data ??= allocate(samples.real);
      if (resampling) {
        resampling.add(data, values, step.columns);
        return;
      }
      const blockRows = rowsOf(values, block.columns);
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
