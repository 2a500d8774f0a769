import { count, TfmError } from "@tfm/core";
import type { ClassStatistics } from "@tfm/project";
import { fileStatistics } from "@tfm/project/node";
import type { Call } from "../call.js";
import type { InputFlags, JsonFlag } from "../flags.js";
import { withoutFlagWarnings } from "../own-flags.js";
import { printJson } from "../print.js";
import { tellSummary } from "../summarize-problems.js";
import { columns, durationText, rounded } from "../terminal.js";

const HEADER = [
  "Class",
  "Regions",
  "Recordings",
  "Total",
  "Duration (s)",
  "Bandwidth (Hz)",
  "Band (Hz)",
];

const LEVELS_HEADER = ["Peak (Hz)", "Above noise (dB)", "Empty"];

const spreadText = (spread: ClassStatistics["level"], digits = 3) =>
  spread
    ? `${rounded(spread.median, digits)} (${rounded(spread.min, digits)} to ${rounded(spread.max, digits)})`
    : "-";

/** A radio frequency needs more. */
const digitsFor = (hertz = 0) => (Math.abs(hertz) > 1e6 ? 7 : 4);

function rowOf({
  value,
  count: regions,
  recordings,
  totalDuration,
  duration,
  bandwidth,
  frequency,
  peakFrequency,
  level,
  empty,
}: ClassStatistics): string[] {
  const band = frequency?.map((limit) => rounded(limit, digitsFor(limit))).join(" to ") ?? "-";
  return [
    value,
    String(regions).padStart(7),
    String(recordings).padStart(10),
    durationText(totalDuration),
    spreadText(duration),
    spreadText(bandwidth),
    band,
    ...(empty === undefined
      ? []
      : [
          spreadText(peakFrequency, digitsFor(peakFrequency?.median)),
          spreadText(level, 2),
          String(empty).padStart(5),
        ]),
  ];
}

export default async function stats({
  args,
  flags,
  terminal,
  fail,
}: Call<InputFlags & JsonFlag & { levels?: boolean }>): Promise<void> {
  const { problems: all, ...result } = await fileStatistics(args, {
    ...flags,
    onProgress: (fraction) => terminal.progress("Reading", fraction),
  });
  const problems = withoutFlagWarnings(all);
  tellSummary(terminal, problems);
  if (result.labelFiles === 0)
    throw new TfmError("no-files", "There is no label file here. Check the path.", {
      file: args[0],
    });
  if (problems.some(({ severity }) => severity === "error")) fail();
  if (flags.json) {
    await printJson(terminal, result);
    return;
  }
  const { classes, regions, labelFiles, recordings, duration } = result;
  const found = duration > 0 ? ` (${durationText(duration)} found)` : "";
  terminal.out(`${columns([[...HEADER, ...(flags.levels ? LEVELS_HEADER : [])], ...classes.map(rowOf)])}
${count(regions, "region")} of ${count(classes.length, "class", "classes")} in ${count(labelFiles, "label file")}, about ${count(recordings, "recording")}${found}. Sizes are the median, then the range.
`);
}
