import { count, type Problem, quote, TfmError } from "@tfm/core";
import { decodeHead, HEAD_LENGTH } from "@tfm/core/text";
import { chooseChannels } from "../csv/channels.js";
import { readColumns, type Report } from "../csv/columns.js";
import { findLayout, type Layout } from "../csv/layout.js";
import { isCsvSignal } from "../csv/sniff.js";
import { findTime, isIndex, rateOf } from "../csv/time.js";
import { checkChannels } from "../limits.js";
import { inFile, readText } from "../read-text.js";
import type { SignalFormat, SignalFormatContext, SignalReader } from "../signal-format.js";

interface CsvOptions {
  readonly variable?: string;
}

function requireLayout(text: string | undefined): Layout {
  const layout = findLayout(text ?? "");
  if (layout) return layout;
  const message =
    "The first 50 rows hold none that is all numbers. Save one column a signal, without columns of text.";
  throw new TfmError("not-a-signal", message);
}

function reportLayout({ titles, top, isDoubtful }: Layout, report: Report): void {
  const [title] = titles;
  if (title) {
    const message = `Skipped ${count(titles.length, "line")} above the samples as a title: ${quote(title.cells.join(" "))}.`;
    report({ severity: "note", code: "title-skipped", message, line: title.line });
  }
  if (isDoubtful) {
    const { cells, line } = top[0]!;
    const message = `${quote(cells.join(","))} was read as ${count(cells.length, "number")}. If that is wrong, save the file with decimal points and a name above each column.`;
    report({ severity: "warning", code: "ambiguous-number", message, line });
  }
}

function parse(
  text: string,
  context: SignalFormatContext<CsvOptions>,
  report: Report,
): SignalReader {
  const layout = requireLayout(text);
  reportLayout(layout, report);
  const columns = readColumns(layout, report);
  const hasIndex = columns.length > 1 && isIndex(columns[0]!);
  if (hasIndex) {
    const message = `Skipped ${quote(columns[0]!.name)}, which numbers the rows.`;
    report({ severity: "note", code: "column-skipped", message });
  }
  const rest = columns.slice(Number(hasIndex));
  const time = findTime(rest);
  const signals = rest.filter((column) => column !== time);
  const channels = chooseChannels(columns, signals, context.options.variable);
  return {
    length: channels[0]!.real.length,
    channels: channels.length,
    complex: channels[0]!.imag !== undefined,
    precision: "double",
    sampleRate: time && rateOf(time, layout, context.sampleRate !== undefined, report),
    readInto(target, start, channel) {
      const { real, imag } = channels[channel]!;
      const end = start + target.real.length;
      target.real.set(real.subarray(start, end));
      if (imag) target.imag?.set(imag.subarray(start, end));
      return Promise.resolve();
    },
  };
}

export const csv: SignalFormat<CsvOptions> = {
  name: "csv",
  description: "Numbers as text, one column a signal",
  // Label files end in .csv and .txt too, so a name alone never makes a file a recording.
  extensions: [],
  options: { variable: { type: "string", description: "The column that holds the signal" } },
  sniff: isCsvSignal,
  async open(source, context) {
    const file = source.name;
    const head = await source.read(0, HEAD_LENGTH);
    inFile(file, () => requireLayout(decodeHead(head)));
    const { text, doubt } = await readText(source, "Save the signal as NPY or WAV.");
    const problems: Problem[] = [];
    const report: Report = (problem) => problems.push({ ...problem, file });
    if (doubt) report(doubt);
    const reader = inFile(file, () => parse(text, context, report));
    checkChannels(reader.channels, file);
    return { ...reader, problems };
  },
};
