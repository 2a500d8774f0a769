import {
  checkOptionNames,
  count,
  type OptionSchema,
  type Problem,
  quote,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import { readsBytes } from "./binary-formats.js";
import { type DetectLabelOptions, requireFormat } from "./detect.js";
import { platformCodePage } from "./encodings/code-page.js";
import { decodeLabels } from "./encodings/decode-labels.js";
import { ifReadable, withBadRows } from "./gaps.js";
import type { LabelContext } from "./label-context.js";
import type { LabelContent, LabelFile } from "./label-file.js";
import type { LabelGap } from "./label-gap.js";
import { checkSize, MOST_ROWS } from "./limits.js";
import { applyShapeOptions, SHAPE_OPTIONS, type ShapeOptions } from "./shapes/shape-options.js";
import { checkColumns } from "./tables/given-columns.js";
import { applyWhere, conditionsOf } from "./where.js";

/** How to read a label file. */
export interface LabelOptions extends DetectLabelOptions, ShapeOptions {
  /** A format's name. By default it is told from the content. */
  readonly format?: string;
  /** The one sheet of a workbook that `readLabels` takes. By default all that hold labels. */
  readonly sheet?: string;
  /** The column, or SigMF key, to take values from. By default the likeliest. */
  readonly labelColumn?: string;
  /** In Hz, for files that count samples and state no rate. */
  readonly sampleRate?: number;
  /** The factor by which the recording is sped up to real time. Labels that state it then stay in real time. */
  readonly timeExpansion?: number;
  /** For a CSV table whose header states no unit. By default it is told from the values. */
  readonly frequencyUnit?: "Hz" | "kHz";
  /** For a table whose header states no unit. By default seconds, unless only another fits. */
  readonly timeUnit?: LabelContext["timeUnit"];
  /** Conditions such as "Accepted=TRUE" or "score>=0.5". Regions that fail one go in `filtered`. */
  readonly where?: readonly string[];
  /** Tells the length and rate of a recording that the file is about, to settle doubts of units. */
  readonly recordingInfo?: LabelContext["recordingInfo"];
  /** A row that cannot be read throws (the default), or is left out and listed as an error. */
  readonly badRows?: "throw" | "collect";
}

const SCHEMA: OptionSchema<Omit<LabelOptions, "registry" | "columns" | "recordingInfo" | "where">> =
  {
    name: { type: "string", description: "The file's name" },
    encoding: { type: "string", description: "The file's code page" },
    sheet: { type: "string", description: "The sheet of a workbook" },
    format: { type: "string", description: "The file's format" },
    labelColumn: { type: "string", description: "The column to take values from" },
    sampleRate: { type: "number", description: "The sample rate", exclusiveMinimum: 0, unit: "Hz" },
    timeExpansion: { type: "number", description: "The time expansion", exclusiveMinimum: 0 },
    frequencyUnit: { type: "string", description: "The unit of frequencies", enum: ["Hz", "kHz"] },
    timeUnit: { type: "string", description: "The unit of times", enum: ["s", "ms", "samples"] },
    ...SHAPE_OPTIONS,
    badRows: { type: "string", description: "What a bad row does", enum: ["throw", "collect"] },
  };

function checkArguments(content: unknown, options: LabelOptions): void {
  checkIsOptions("parseLabels", options);
  const { registry, columns, recordingInfo, where, ...plain } = options;
  const names = [...Object.keys(SCHEMA), "registry", "columns", "recordingInfo", "where"];
  checkOptionNames("parseLabels", names, plain);
  if (columns !== undefined) checkColumns(columns);
  conditionsOf(where);
  resolveOptions("parseLabels", SCHEMA, plain);
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    const message = `The labels are ${quote(content)}. Pass a file's content as a Uint8Array or a string.`;
    throw new TfmError("invalid-argument", message);
  }
}

function contextOf(
  options: LabelOptions,
  report: (problem: Problem) => void,
  badRows: (() => LabelGap)[],
): LabelContext {
  let rows = 0;
  return {
    labelColumn: options.labelColumn,
    sampleRate: options.sampleRate,
    timeExpansion: options.timeExpansion,
    columns: options.columns,
    frequencyUnit: options.frequencyUnit,
    timeUnit: options.timeUnit,
    where: options.where && [options.where].flat(),
    recordingInfo: options.recordingInfo,
    report,
    readRow(line, read, locate = () => ({})) {
      if (++rows > MOST_ROWS) {
        const message = `A label file may have ${count(MOST_ROWS, "row")}. Split this one by recording.`;
        throw new TfmError("label-file-too-large", message, { line });
      }
      try {
        read();
      } catch (error) {
        if (!(error instanceof TfmError)) throw error;
        if (options.badRows !== "collect") throw new TfmError(error.code, error.detail, { line });
        report({ severity: "error", code: error.code, message: error.detail, line });
        const message = error.detail;
        badRows.push(() => ({ cause: "unreadable", line, message, ...ifReadable(locate) }));
      }
    },
  };
}

/** Reads a label file's content. Times are in `timeUnit`, frequencies in Hz. */
export function parseLabels(content: Uint8Array | string, options: LabelOptions = {}): LabelFile {
  options = withoutIndex(options, arguments);
  checkArguments(content, options);
  const { name: file, labelColumn } = options;
  const format = requireFormat(content, options);
  checkSize(content.length, file);

  const problems: Problem[] = [];
  const badRows: (() => LabelGap)[] = [];
  const context = contextOf(options, (problem) => problems.push({ ...problem, file }), badRows);
  const isBinary = typeof content !== "string" && readsBytes(format);
  const { text, doubt, ...savedAs } = decodeLabels(
    isBinary ? "" : content,
    platformCodePage(options.encoding),
  );
  if (doubt) context.report(doubt);
  let found: LabelContent;
  try {
    found = isBinary
      ? format.readBytes(new Uint8Array(content), context)
      : format.read(text, context);
    found = applyShapeOptions(applyWhere(found, context), options, context);
    found = withBadRows(
      found,
      badRows.map((describe) => describe()),
    );
  } catch (error) {
    if (!(error instanceof TfmError) || error.file !== undefined) throw error;
    throw new TfmError(error.code, error.detail, { file, line: error.line, cause: error.cause });
  }
  if (labelColumn !== undefined && found.labelColumn === undefined) {
    const message = `The label column ${quote(labelColumn)} was not used: ${format.name} files have no columns to choose from.`;
    context.report({ severity: "note", code: "label-column-unused", message });
  }
  if ((options.columns ?? options.frequencyUnit ?? options.timeUnit) && !found.columns) {
    const message = `--columns, --time-unit and --frequency-unit are for tables, and were not used on this ${format.name} file.`;
    context.report({ severity: "note", code: "csv-options-unused", message });
  }
  return {
    name: file ?? "labels",
    format: format.name,
    ...found,
    timeUnit: found.timeUnit ?? "s",
    ...savedAs,
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}
