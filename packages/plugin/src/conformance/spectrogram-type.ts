import { columnToTime, frequencyToRow, rowToFrequency, type SpectrogramType } from "@tfm/dsp";
import { agree, type Check, ensure } from "./check.js";
import { complexCheck } from "./complex-signals.js";
import {
  ensureEdges,
  noise,
  peakOf,
  plannerOf,
  RATE,
  signalOf,
  tone,
} from "./spectrogram-trial.js";

/** Levels that are not power, such as a phase, need not peak where the sound is. */
export function spectrogramChecks(
  type: SpectrogramType,
  options: object,
  isBuiltIn: boolean,
): Check[] {
  const planned = plannerOf(type, options, isBuiltIn);
  return [
    [
      "its grid matches its map",
      () => {
        const { data, grid } = planned().getMap(noise());
        ensureEdges(grid.frequencyEdges, 0);
        ensure(data.every(Number.isFinite), "the map has NaN, as negative power gives");
      },
    ],
    [
      "its values are finite, in silence too, and power is never negative",
      () => {
        const plan = planned({ useDecibels: false, minimumThreshold: undefined });
        const click = signalOf((n) => Number(n === RATE));
        for (const samples of [noise(), tone(RATE / 7), click, signalOf(() => 0)]) {
          const odd = plan
            .getMap(samples)
            .data.find((value) => !Number.isFinite(value) || (value < 0 && !plan.levelRange));
          ensure(
            odd === undefined,
            `one is ${odd!}. For levels that are not power, give a levelRange`,
          );
        }
      },
    ],
    complexCheck(planned),
    [
      "a tone lands in its row",
      () => {
        if (planned().levelRange) return;
        const grid = planned().getGrid();
        for (const share of [0.4, 0.8]) {
          const hertz = rowToFrequency(grid, Math.floor(share * grid.shape[0]) + 0.5);
          const map = planned().getMap(tone(hertz));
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
        if (plan.levelRange) return;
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
