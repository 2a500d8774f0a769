import { count, formatProblem, TfmError } from "@tfm/core";
import { labelSpectrogramOptions } from "@tfm/dsp";
import { checkFiles } from "@tfm/project/node";
import type { Call } from "../call.js";
import type { InputFlags, JsonFlag, MapFlags, MaskFlags } from "../flags.js";
import { withoutFlagWarnings } from "../own-flags.js";
import { printJson, printParts } from "../print.js";
import { summarizeProblems, tallyProblems, tellSummary } from "../summarize-problems.js";
import { columns, printable } from "../terminal.js";

type CheckFlags = InputFlags &
  MapFlags &
  MaskFlags &
  JsonFlag & { strict?: boolean; all?: boolean };

export default async function check({
  args,
  flags,
  terminal,
  fail,
}: Call<CheckFlags>): Promise<void> {
  const { spectrogram } = flags;
  const { problems: all, ...counts } = await checkFiles(args, {
    ...flags,
    spectrogram:
      spectrogram &&
      labelSpectrogramOptions(spectrogram.type, spectrogram, { registry: flags.registry }),
    maskSize: flags.size,
    includePartialBins: flags.partialBins,
    onProgress: (fraction) => terminal.progress("Checking", fraction),
  });
  const found = withoutFlagWarnings(all);
  const ofSeverity = (wanted: string) => found.filter(({ severity }) => severity === wanted);
  const [errors, warnings] = [ofSeverity("error").length, ofSeverity("warning").length];
  if (counts.labelFiles + counts.recordings + errors === 0) {
    const closed = found.filter(({ code }) => code === "folder-not-read");
    tellSummary(terminal, closed);
    throw new TfmError(
      "no-files",
      `There is no label file or recording here. ${found[0]?.message ?? "Check the path."}`,
      { file: args[0] },
    );
  }
  if (errors > 0 || (flags.strict && warnings > 0)) fail();

  if (flags.json) {
    const whole = found.map(({ file = null, line = null, severity, code, message }) => ({
      file,
      line,
      severity,
      code,
      message,
    }));
    const [problems, notes] = [
      whole.filter(({ severity }) => severity !== "note"),
      whole.filter(({ severity }) => severity === "note"),
    ];
    await printJson(terminal, { problems, notes, errors, warnings, ...counts });
    return;
  }
  const shown = flags.all ? found : summarizeProblems(found);
  const gapBefore = (i: number) => (i > 0 && shown[i]!.file !== shown[i - 1]!.file ? "\n" : "");
  const lines = shown.map((problem, i) => `${gapBefore(i)}${printable(formatProblem(problem))}\n`);
  await printParts(terminal, lines);
  const verdict =
    errors + warnings === 0
      ? "no problems"
      : `${count(errors, "error")}, ${count(warnings, "warning")}`;
  const checked = `${count(counts.regions, "region")} in ${count(counts.labelFiles, "label file")}, with ${count(counts.recordings, "recording")}`;
  const hint = shown.length < found.length ? "Add --all to list each one.\n" : "";
  terminal.out(
    `${lines.length > 0 ? "\n" : ""}Checked ${checked}: ${verdict}.\n${columns(tallyProblems(found))}${hint}`,
  );
}
