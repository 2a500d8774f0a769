import { totalmem } from "node:os";
import { basename, join } from "node:path";
import { count, encodeNpy, TfmError } from "@tfm/core";
import { jsonByKey } from "@tfm/core/internal";
import { hasSimd } from "@tfm/dsp";
import { normalizeRecord } from "@tfm/dsp/internal";
import type { BinaryMask, PerPixelMask } from "@tfm/mask";
import { dropOf, unknownPixels, withIgnoreValue } from "@tfm/mask/internal";
import { checkIgnoreValue, ignoreValueOf, readingOf } from "@tfm/project/internal";
import type { Call } from "../call.js";
import { figurePng } from "../figure-png.js";
import type { JsonFlag } from "../flags.js";
import { MASK_FILES, maskFileName, replaceMask, sha256Of } from "../mask-folder.js";
import {
  drawJob,
  type DrawnJob,
  type JobFlags,
  type MaskJob,
  plotJob,
  prepareJob,
} from "../mask-job.js";
import { printJson } from "../print.js";
import { summarizeReport } from "../report-problems.js";
import { columns, rounded, tell, type Terminal } from "../terminal.js";

const GIBIBYTE = 2 ** 30;
/** mask.json lists the edge of each. */
const MOST_COLUMNS = 2 ** 24;
const MASK_JSON_VERSION = 1;

/** Refuses before anything large is allocated or read. */
function checkMemory({ map, flags, tfMask, source }: MaskJob): void {
  const [rows, width] = map.getShape(flags.time);
  const pages = flags.pixelType === "binary" ? tfMask.values.length : 1;
  const needed = rows * width * (Float32Array.BYTES_PER_ELEMENT + pages);
  const allowed = Math.min(2 * GIBIBYTE, totalmem() / 4);
  if (needed <= allowed && width <= MOST_COLUMNS) return;
  const cause =
    needed <= allowed
      ? `have more than ${count(MOST_COLUMNS, "column")}`
      : `need ${rounded(needed / GIBIBYTE, 3)} GiB, and the limit is ${rounded(allowed / GIBIBYTE, 3)}`;
  throw new TfmError(
    "map-too-large",
    `A map and mask of ${rows} × ${width} pixels ${cause}. Take a part with --time FROM:TO, or shrink them with --size ROWSxCOLUMNS. tfm plot draws any length.`,
    { file: source.name },
  );
}

function describeMask(job: MaskJob, { tfMask, report, map: { grid, unit } }: DrawnJob) {
  const ignoreValue = ignoreValueOf(job.flags);
  return {
    formatVersion: MASK_JSON_VERSION,
    labels: basename(job.labelPath),
    signal: basename(job.source.name),
    channel: job.channel,
    ...readingOf(job.flags),
    sampleRate: job.source.sampleRate ?? null,
    spectrogram: job.map.plan.options,
    simd: hasSimd(),
    maskFormat: tfMask.format.name,
    ...(tfMask.format.options && { maskFormatOptions: tfMask.formatOptions }),
    pixelType: job.flags.pixelType ?? "perpixel",
    priority: tfMask.properties.maskPriority ?? null,
    partialBins: job.flags.partialBins ?? false,
    ...(job.flags.tighten && { tighten: dropOf(job.flags.tighten) }),
    ...normalizeRecord(job.flags.normalize),
    ...(job.flags.ignore && { ignore: job.flags.ignore }),
    ...(ignoreValue !== undefined && { ignoreValue }),
    shape: grid.shape,
    orientation: grid.orientation,
    values: tfMask.values,
    mapUnit: unit,
    timeUnit: grid.timeUnit,
    frequencyUnit: grid.frequencyUnit,
    report,
  };
}

/** The mask with its unknown pixels marked, or with a word that they are not. */
function markUnknown(
  { flags, terminal, map: { margin }, labelPath: file }: MaskJob,
  { mask, tfMask, map }: DrawnJob,
) {
  const value = ignoreValueOf(flags);
  const unknown = unknownPixels(tfMask, map, margin);
  if (value !== undefined)
    return withIgnoreValue(mask as PerPixelMask | BinaryMask, unknown, value);
  if (unknown.spans.length > 0 && tfMask.format.name === "pixel") {
    const message = `The mask has 0, as for background, in ${count(unknown.spans.length, "unknown span")}. To tell them apart, add --ignore-value 255.`;
    tell(terminal, [{ severity: "note", code: "unknown-unmarked", message, file }]);
  }
  return mask;
}

/** Writes one recording's four files into `out`. `aboutFiles` is told of what was there before. */
export async function writeMask(
  labelPath: string,
  out: string,
  flags: JobFlags,
  terminal: Terminal,
  aboutFiles = terminal,
) {
  const job = await prepareJob(labelPath, flags, terminal);
  checkMemory(job);
  tell(terminal, checkIgnoreValue(flags, job.tfMask.values));
  const drawn = await drawJob(job, job.map.getGrid(flags.time));
  const { tfMask, grid, map } = drawn;
  const summary = describeMask(job, drawn);
  const edges = {
    timeEdges: Array.from(grid.timeEdges),
    frequencyEdges: Array.from(grid.frequencyEdges),
  };
  // Before unknown pixels are marked, which changes the mask in place.
  const figure = await figurePng(plotJob(job, drawn), terminal);
  const maskFile = maskFileName(tfMask.format);
  const encoded = tfMask.format.encode(markUnknown(job, drawn));
  const record = { ...summary, maskFile, maskSha256: sha256Of(encoded), ...edges };
  const files = {
    [join(out, MASK_FILES.map)]: encodeNpy(map.data, map.shape),
    [join(out, maskFile)]: encoded,
    [join(out, MASK_FILES.json)]: jsonByKey(record),
    [join(out, MASK_FILES.figure)]: figure,
  };
  tell(aboutFiles, await replaceMask(out, files, job));
  return { ...summary, files: Object.keys(files) };
}

export default async function mask({
  args,
  flags,
  terminal,
}: Call<JobFlags & JsonFlag & { out: string }>): Promise<void> {
  const result = await writeMask(args[0]!, flags.out, flags, terminal);
  if (flags.json) {
    await printJson(terminal, result);
    return;
  }
  const [map, mask, json, figure] = result.files;
  terminal.out(
    columns([[`${result.signal}: ${summarizeReport(result.report)}`]]) +
      columns(
        [
          [map!, `${result.shape.join(" × ")}, ${result.mapUnit}, lowest frequency first`],
          [mask!, count(result.values.length, "class", "classes")],
          [json!, "classes, pixel edges and the report"],
          [figure!],
        ],
        "  ",
      ),
  );
}
