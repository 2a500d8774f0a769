// Each region is searched whole, on the spectrogram's own cells. So its sound is the same in any
// tile, range or size of the map.
import type { Grid, Interval, PixelBox, SpectrogramPlan, TFMap } from "@tfm/dsp";
import { cellsIn } from "@tfm/dsp/internal";
import { isEmpty, shapeCells } from "../shapes/shape-cells.js";
import { correctedByNeighbours, correctedBySides, rowLevels } from "./local-floor.js";
import { keyOf, type Search, type Sound, type Sounds } from "./sound.js";
import { type Grain, soundCells, SURE } from "./sound-cells.js";

/** A longer region is searched in equal stretches, which bounds the memory and the work for one tile. */
const LONGEST_STRETCH = 8192;
const STRETCH_PIXELS = 2 ** 22;
/** The noise beside a region is heard for this many windows. */
const SIDE_WINDOWS = 3;
const SLACK = 1e-6;

/** Asks for columns [from, to) of the whole map, in dB, and ends with the sounds. */
export type SoundSearch = Generator<Interval, Sounds, TFMap>;

/** Some columns of a region, and those beside them that tell its noise. */
interface Stretch extends PixelBox {
  readonly span: Interval;
  readonly sides: readonly Interval[];
  /** Whether the region lasts so long that the floor may be its own sound. */
  readonly isSteady: boolean;
}

/** Finds sounds in one channel. It keeps those of its last search, for the next tile. */
export class SoundFinder {
  readonly #floor: Float64Array;
  readonly #edges: Float64Array;
  readonly #origin: number;
  readonly #step: number;
  readonly #columns: number;
  readonly #windowColumns: number;
  readonly #plan: SpectrogramPlan;
  #last = new Map<string, Sound>();

  /** `plan` gives dB with no threshold or normalisation, and `floor` is its noise floor. */
  constructor(plan: SpectrogramPlan, floor: Float64Array) {
    const { timeEdges, frequencyEdges } = plan.getGrid({ columns: [0, 1] });
    this.#plan = plan;
    this.#floor = floor;
    this.#edges = frequencyEdges;
    this.#origin = timeEdges[0]!;
    this.#step = (plan.timeResolution * plan.hop) / plan.segmentLength;
    this.#columns = plan.getShape()[1];
    this.#windowColumns = plan.segmentLength / plan.hop;
  }

  /** The sounds that show on `grid`. `known` is a map of the plan that is at hand, to save computing. */
  *search(searches: readonly Search[], drop: number, grid: Grid, known?: TFMap): SoundSearch {
    const [start, end] = [grid.timeEdges[0]!, grid.timeEdges.at(-1)!];
    const sounds = new Map<string, Sound[]>();
    const kept = new Map<string, Sound>();
    let recent: TFMap | undefined;
    for (const search of searches.toSorted((a, b) => a.time[0] - b.time[0])) {
      const key = keyOf(search, drop);
      const own: Sound[] = [];
      for (const stretch of this.#stretchesOf(search)) {
        if (stretch.span[1] < start || stretch.span[0] > end) continue;
        const name = `${stretch.columns[0]} ${key}`;
        let sound = this.#last.get(name);
        if (!sound) {
          const all = [stretch.columns, ...stretch.sides].flat();
          const needed: Interval = [Math.min(...all), Math.max(...all)];
          const map =
            [known, recent].find((each) => each && this.#holds(each, needed, stretch.rows)) ??
            (recent = yield needed);
          sound = this.#soundOf(search, stretch, map, drop);
        }
        if (sound.timeEdges.at(-1)! > start) kept.set(name, sound);
        own.push(sound);
      }
      sounds.set(key, own);
    }
    this.#last = kept;
    return sounds;
  }

  #columnAt(time: number): number {
    return (time - this.#origin) / this.#step;
  }

  /** All cells that the region touches, so that it has a sound for each of its pixels. */
  #stretchesOf({ time, frequency }: Search): Stretch[] {
    const first = Math.max(0, Math.floor(this.#columnAt(time[0]) + SLACK));
    const last = Math.min(this.#columns, Math.ceil(this.#columnAt(time[1]) - SLACK));
    const rows = cellsIn(this.#edges, frequency, true);
    if (isEmpty({ rows, columns: [first, last] })) return [];
    const longest = Math.min(LONGEST_STRETCH, Math.max(256, STRETCH_PIXELS / this.#edges.length));
    const count = Math.ceil((last - first) / longest);
    const border = (i: number) => first + Math.round((i * (last - first)) / count);
    const timeAt = (i: number) => this.#origin + border(i) * this.#step;
    const isSteady = last - first >= this.#columns / 2;
    const sides = count === 1 ? this.#sidesOf([first, last]) : [];
    return Array.from({ length: count }, (_, i) => ({
      rows,
      columns: [border(i), border(i + 1)],
      span: [i === 0 ? -Infinity : timeAt(i), i === count - 1 ? Infinity : timeAt(i + 1)],
      sides,
      isSteady,
    }));
  }

  /** Past the windows that still hold some of the region. The map's last column may be padding. */
  #sidesOf([first, last]: Interval): Interval[] {
    const gap = Math.ceil(this.#windowColumns / 2);
    const reach = gap + Math.ceil(SIDE_WINDOWS * this.#windowColumns);
    const sides: Interval[] = [
      [first - reach, first - gap],
      [last + gap, last + reach],
    ];
    return sides.filter(([from, to]) => from >= 0 && to < this.#columns);
  }

  /** Where a map's first cell is in the whole map, if its cells are the whole map's own. */
  #cornerOf({ grid: { timeEdges, frequencyEdges, orientation }, shape }: TFMap) {
    const column = Math.round(this.#columnAt(timeEdges[0]!));
    const row = this.#edges.indexOf(frequencyEdges[0]!);
    const isOwn =
      orientation.freqLocation === "yaxis" &&
      orientation.firstRow === "lowest" &&
      row >= 0 &&
      frequencyEdges.every((edge, i) => edge === this.#edges[row + i]) &&
      [0, shape[1]].every((i) => Math.abs(this.#columnAt(timeEdges[i]!) - column - i) < SLACK);
    return isOwn ? { row, column } : undefined;
  }

  #holds(map: TFMap, columns: Interval, rows: Interval): boolean {
    const corner = this.#cornerOf(map);
    const isWithin = ([from, to]: Interval, first: number, cells: number) =>
      from >= first && to <= first + cells;
    return (
      corner !== undefined &&
      isWithin(columns, corner.column, map.shape[1]) &&
      isWithin(rows, corner.row, map.shape[0])
    );
  }

  #grainOf([low, high]: Interval): Grain {
    const rowHeight = (this.#edges[high]! - this.#edges[low]!) / (high - low);
    return {
      rows: Math.max(1, this.#plan.frequencyResolution / rowHeight),
      columns: Math.max(1, this.#windowColumns / 2),
    };
  }

  #soundOf(search: Search, stretch: Stretch, map: TFMap, drop: number): Sound {
    const { rows, columns, span, sides, isSteady } = stretch;
    const corner = this.#cornerOf(map)!;
    const inMap = ([from, to]: Interval, first: number): Interval => [from - first, to - first];
    const mapRows = inMap(rows, corner.row);
    const floor = correctedBySides(
      isSteady ? correctedByNeighbours(this.#floor, rows) : this.#floor.subarray(...rows),
      sides.map((side) => rowLevels(map, mapRows, inMap(side, corner.column))),
    );
    const edges = {
      timeEdges: this.#plan.getGrid({ columns }).timeEdges,
      frequencyEdges: this.#edges.subarray(rows[0], rows[1] + 1),
    };
    const levels = {
      data: map.data,
      offset: mapRows[0] * map.shape[1] + columns[0] - corner.column,
      stride: map.shape[1],
      rows: rows[1] - rows[0],
      columns: columns[1] - columns[0],
      floor,
      allowed: allowedCells(search, { ...map.grid, ...edges }),
    };
    const found = soundCells(levels, this.#grainOf(rows), drop);
    const row = found?.peak.row ?? 0;
    const peak = found && {
      frequency: (edges.frequencyEdges[row]! + edges.frequencyEdges[row + 1]!) / 2,
      level: found.peak.level - floor[row]!,
    };
    const heard =
      found && !span.some(Number.isFinite) ? sureSpan(found.cells, edges.timeEdges) : undefined;
    return { span, ...edges, cells: found?.cells, heard, peak };
  }
}

function sureSpan(cells: Uint8Array, timeEdges: Float64Array): Interval {
  const width = timeEdges.length - 1;
  let [first, last] = [width, 0];
  for (let at = 0; at < cells.length; at += width) {
    const row = cells.subarray(at, at + width);
    const found = row.indexOf(SURE);
    if (found >= 0) [first, last] = [Math.min(first, found), Math.max(last, row.lastIndexOf(SURE))];
  }
  return [timeEdges[first]!, timeEdges[last + 1]!];
}

/** 1 for each cell of `grid` that the search's shape touches. Undefined for a box. */
function allowedCells(search: Search, grid: Grid): Uint8Array | undefined {
  if (!search.shape) return undefined;
  const width = grid.timeEdges.length - 1;
  const allowed = new Uint8Array(width * (grid.frequencyEdges.length - 1));
  for (const { rows, columns } of shapeCells(grid, search.shape, search, true))
    for (let row = rows[0]; row < rows[1]; row++)
      allowed.fill(1, row * width + columns[0], row * width + columns[1]);
  return allowed;
}
