import { extname } from "node:path";
import { quote, TfmError } from "@tfm/core";
import { writeFiles } from "@tfm/core/node";
import type { Grid } from "@tfm/dsp";
import type { Call } from "../call.js";
import { figurePng } from "../figure-png.js";
import type { JsonFlag } from "../flags.js";
import { drawJob, type JobFlags, type MaskJob, plotJob, prepareJob } from "../mask-job.js";
import { printJson } from "../print.js";
import { protectInputs } from "../protect-inputs.js";
import { summarizeReport } from "../report-problems.js";
import { printable, tell } from "../terminal.js";

/** Up to here the figure shows the very mask that `tfm mask` writes. */
const MOST_PIXELS = 2 ** 25;
/** Beyond it the map is shrunk as it is computed, to no less than a figure can show. */
const OVERVIEW_ROWS = 1024;
const OVERVIEW_COLUMNS = 4096;

function fitToMemory(job: MaskJob): { job: MaskJob; grid: Grid } {
  const {
    map,
    flags: { time },
  } = job;
  const [rows, columns] = map.getShape(time);
  if (rows * columns <= MOST_PIXELS) return { job, grid: map.getGrid(time) };
  const size = [Math.min(rows, OVERVIEW_ROWS), Math.min(columns, OVERVIEW_COLUMNS)] as const;
  const message = `The map of ${rows} × ${columns} pixels is drawn at ${size.join(" × ")}, with partial bins so that short labels show. Look closer with --time.`;
  tell(job.terminal, [{ severity: "note", code: "overview", message }]);
  return {
    job: { ...job, tfMask: job.tfMask.with({ includePartialBins: true }) },
    grid: map.plan.getGrid({ time, band: map.band, size }),
  };
}

export default async function plot({
  args,
  flags,
  terminal,
}: Call<JobFlags & JsonFlag & { out: string }>): Promise<void> {
  const { out } = flags;
  const extension = extname(out).toLowerCase();
  if (extension !== ".png" && extension !== ".svg") {
    throw new TfmError("invalid-option", `--out is ${quote(out)}, but must end in .png or .svg.`);
  }
  const { job, grid } = fitToMemory(await prepareJob(args[0]!, flags, terminal));
  await protectInputs([out], [job.labelPath, job.source.name], flags);
  const drawn = await drawJob(job, grid);
  const { tfMask, report } = drawn;
  const figure = plotJob(job, drawn);
  await writeFiles({
    [out]: extension === ".svg" ? figure.toSvg() : await figurePng(figure, terminal),
  });
  const result = {
    files: [out],
    shape: grid.shape,
    values: tfMask.values,
    spectrogram: job.map.plan.options,
    report,
  };
  if (flags.json) await printJson(terminal, result);
  else terminal.out(`${printable(out)}: ${summarizeReport(report)}\n`);
}
