import { TfmError } from "@tfm/core";
import { frequencyToRow, rowToFrequency, type SpectrogramPlan } from "@tfm/dsp";
import { agree, type Check, ensure } from "./check.js";
import { ensureEdges, peakOf, type Planner, RATE, tone } from "./spectrogram-trial.js";

const REMEDY = "Use block.imag, or set realOnly: true";

/** Undefined if the type refuses them, as it may. A fault in its answer is no refusal. */
function planComplex(planned: Planner): SpectrogramPlan | undefined {
  try {
    return planned({}, true);
  } catch (error) {
    if (error instanceof TfmError && error.code !== "plugin-error") return undefined;
    throw error;
  }
}

function checkTone(plan: SpectrogramPlan, hertz: number): void {
  const middle = plan.getShape()[1] >> 1;
  const mapAt = (at: number) =>
    plan.getMap({ real: tone(at, Math.cos), imag: tone(at) }, { columns: [middle, middle + 1] });
  const map = mapAt(hertz);
  ensure(
    !agree(map.data, mapAt(-hertz).data, 1e-6),
    `${hertz} Hz and ${-hertz} Hz give the same map. ${REMEDY}`,
  );
  if (plan.levelRange) return;
  const { row } = peakOf(map);
  ensure(
    row === Math.floor(frequencyToRow(map.grid, hertz)),
    `${hertz} Hz peaks in the row of ${rowToFrequency(map.grid, row + 0.5)} Hz. ${REMEDY}`,
  );
}

export const complexCheck = (planned: Planner): Check => [
  "it tells negative frequencies from positive ones in a complex signal, or refuses it",
  () => {
    const plan = planComplex(planned);
    if (!plan) return;
    const grid = plan.getGrid();
    ensureEdges(grid.frequencyEdges, -RATE / 2);
    for (const share of [0.2, 0.8])
      checkTone(plan, rowToFrequency(grid, Math.floor(share * grid.shape[0]) + 0.5));
  },
];
