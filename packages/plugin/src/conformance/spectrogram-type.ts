import {
  columnToTime,
  frequencyToRow,
  planSpectrogram,
  rowToFrequency,
  type SpectrogramType,
  type TFMap,
} from "@tfm/dsp";
import { agree, type Check, ensure } from "./check.js";

const [RATE, LENGTH] = [16000, 48000];

const signalOf = (sample: (n: number) => number) =>
  Float32Array.from({ length: LENGTH }, (_, n) => sample(n));
const noise = () => signalOf((n) => Math.sin(n * n));

function peakOf({ data, shape }: TFMap, column?: number) {
  let best = column ?? 0;
  for (let i = best; i < data.length; i += column === undefined ? 1 : shape[1])
    if (data[i]! > data[best]!) best = i;
  return { row: Math.floor(best / shape[1]), column: best % shape[1] };
}

export function spectrogramChecks(
  type: SpectrogramType,
  options: object,
  isBuiltIn: boolean,
): Check[] {
  const registry = { spectrogramTypes: isBuiltIn ? [] : [type] };
  const planned = () =>
    planSpectrogram({ ...options, type: type.name }, LENGTH, { sampleRate: RATE, registry });
  return [
    [
      "its grid matches its map",
      () => {
        const { data, grid } = planned().getMap(noise());
        const edges = grid.frequencyEdges;
        ensure(
          edges.length > 1 && edges.every((edge, i) => i === 0 || edge > edges[i - 1]!),
          "frequencyEdges do not ascend",
        );
        ensure(
          edges[0]! >= 0 && edges.at(-1)! <= (RATE / 2) * (1 + 1e-9),
          `frequencyEdges leave the band of 0 to ${RATE / 2} Hz`,
        );
        ensure(data.every(Number.isFinite), "the map has NaN, as negative power gives");
      },
    ],
    [
      "a tone lands in its row",
      () => {
        const grid = planned().getGrid();
        for (const share of [0.4, 0.8]) {
          const hertz = rowToFrequency(grid, Math.floor(share * grid.shape[0]) + 0.5);
          const map = planned().getMap(signalOf((n) => Math.sin((2 * Math.PI * hertz * n) / RATE)));
          const { row } = peakOf(map, map.shape[1] >> 1);
          ensure(
            row === Math.floor(frequencyToRow(grid, hertz)),
            `${hertz} Hz peaks in the row of ${rowToFrequency(grid, row + 0.5)} Hz`,
          );
        }
      },
    ],
    [
      "a click lands in its column",
      () => {
        const plan = planned();
        const grid = plan.getGrid();
        const column = grid.shape[1] >> 1;
        const at = Math.round(columnToTime(grid, column + 0.5) * RATE);
        const found = peakOf(plan.getMap(signalOf((n) => Number(n === at)))).column;
        ensure(
          found === column,
          `a click at the centre of column ${column} peaks in column ${found}`,
        );
      },
    ],
    [
      "a range of columns equals the whole map there",
      () => {
        const { data, shape } = planned().getMap(noise());
        for (const from of [0, shape[1] >> 1, shape[1] - 1]) {
          const to = Math.min(from + 3, shape[1]);
          const expected = data.filter((_, i) => i % shape[1] >= from && i % shape[1] < to);
          ensure(
            agree(planned().getMap(noise(), { columns: [from, to] }).data, expected, 1e-3),
            `columns ${from} to ${to} differ when computed alone; is the margin large enough?`,
          );
        }
      },
    ],
    [
      "it leaves the samples alone",
      () => {
        const samples = noise();
        // Away from the ends, a block is a view of the signal itself.
        const middle = planned().getShape()[1] >> 1;
        planned().getMap(samples, { columns: [middle, middle + 1] });
        ensure(agree(samples, noise(), 0), "the signal has changed");
      },
    ],
  ];
}
