import {
  count,
  findPlugin,
  listOf,
  type OptionSchema,
  type Problem,
  quote,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, misnamedFields } from "@tfm/core/internal";
import { type DetectLabelOptions, listLabelFormats } from "../detect.js";
import type { LabelContent } from "../label-file.js";
import type { LabelFormat } from "../label-format.js";
import type { LabelWriter, WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { checkRegions, prepareLabels } from "./prepare-labels.js";

/** How to write labels. What is said of the recording closes open ends and counts samples. */
export interface FormatLabelsOptions extends Partial<Omit<WriteContext, "report">> {
  /** A format's name. By default it is told from `name`. */
  readonly format?: string;
  /** Further formats. */
  readonly registry?: DetectLabelOptions["registry"];
}

/** A label file's text. */
export interface FormattedLabels {
  readonly text: string;
  /** What the format could not hold. Places are those of the labels' own file. */
  readonly problems: readonly Problem[];
}

const SCHEMA: OptionSchema<Omit<FormatLabelsOptions, "registry" | "pathOf" | "recordingInfo">> = {
  format: { type: "string", description: "The format to write" },
  name: { type: "string", description: "The output's name" },
  sampleRate: { type: "number", description: "The sample rate", exclusiveMinimum: 0, unit: "Hz" },
  centerFrequency: { type: "number", description: "The centre of the band", unit: "Hz" },
  complex: { type: "boolean", description: "Whether the band reaches below its centre" },
  duration: { type: "number", description: "The recording's length", minimum: 0, unit: "s" },
  base: { type: "string", description: "A file whose other content is kept" },
};

type Writable = LabelFormat & { readonly writer: LabelWriter };

/** The format called `format`, or else the one whose extension is the longest end of `name`. */
export function writableFormat(
  options: Pick<FormatLabelsOptions, "format" | "name" | "registry">,
): LabelFormat & { readonly writer: LabelWriter } {
  const { format, name = "" } = options;
  const all = listLabelFormats(options.registry);
  const writable = all.filter((each): each is Writable => each.writer !== undefined);
  if (format !== undefined) {
    if (!all.some((each) => each.name === format && !each.writer))
      return findPlugin("label format", writable, format);
    const message = `${quote(format)} can be read, but not written. Choose from ${listOf(writable.map((each) => each.name))}.`;
    throw new TfmError("read-only-format", message);
  }
  const [best] = writable
    .flatMap((each) => each.writer.extensions.map((extension) => ({ each, extension })))
    .filter(({ extension }) => name.toLowerCase().endsWith(extension.toLowerCase()))
    .sort((a, b) => b.extension.length - a.extension.length);
  if (best) return best.each;
  const choices = listOf(writable, (each) => `${each.name} (${each.writer.extensions[0]})`);
  const message = `The name does not say which format to write. Choose with --to (format in the library): ${choices}.`;
  throw new TfmError("unknown-output-format", message, { file: options.name });
}

/** Gathers problems, each once and at the first region that has it. */
function problemList(file: string | undefined) {
  const seen = new Map<string, { problem: Problem; regions: Set<Region> }>();
  const report: WriteContext["report"] = (problem, region) => {
    const entry = seen.get(problem.message) ?? {
      problem: { ...problem, file, line: region?.line },
      regions: new Set(),
    };
    if (region) entry.regions.add(region);
    seen.set(problem.message, entry);
  };
  const list = () =>
    Array.from(seen.values(), ({ problem, regions: { size } }) =>
      size === 0
        ? problem
        : { ...problem, message: `${problem.message} This concerns ${count(size, "region")}.` },
    );
  return { report, list };
}

/** Regions (in seconds and Hz), or a file that was read, as the text of a label file. */
export function formatLabels(
  labels: readonly Region[] | (LabelContent & { readonly name?: string }),
  options: FormatLabelsOptions,
): FormattedLabels {
  checkIsOptions("formatLabels", options);
  const {
    registry,
    recordingInfo,
    pathOf = (recording: string) => recording,
    ...plain
  } = { ...options };
  const { format: wanted, ...known } = resolveOptions("formatLabels", SCHEMA, plain);
  const format = writableFormat({ format: wanted, name: known.name, registry });
  const content = checkRegions(labels);
  const { report, list } = problemList(content.name);
  misnamedFields(content.regions).forEach((problem) => report(problem));
  const context = { ...known, recordingInfo, pathOf, report };
  try {
    const text = format.writer.write(
      prepareLabels(content, format.name, format.writer, context),
      context,
    );
    return { text, problems: list() };
  } catch (error) {
    if (!(error instanceof TfmError) || error.file !== undefined) throw error;
    throw new TfmError(error.code, error.detail, { file: content.name, line: error.line });
  }
}
