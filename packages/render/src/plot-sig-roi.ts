import { checkOptionNames, count, type OptionSchema, resolveOptions, TfmError } from "@tfm/core";
import { type FloatArray, type Signal, type SignalLike, toSignal } from "@tfm/dsp";
import type { Value } from "@tfm/labels";
import type { MaskReport, SignalMask } from "@tfm/mask";
import { styleClasses } from "./figure/classes.js";
import { doubtNotes } from "./figure/doubts.js";
import type { Figure } from "./figure/figure.js";
import { PAGE_SCHEMA, type PageOptions, type PageSettings } from "./figure/options.js";
import { composeWaveform } from "./waveform/compose.js";
import { checkPoints, type PointLabel } from "./waveform/points.js";

/** How a figure of a waveform looks. */
export interface SigRoiPlotOptions extends PageOptions {
  /** Shades each region behind the waveform. Default false. */
  readonly patches?: boolean;
  /** Drawn as lines with their text, as are the mask's own regions of no length. */
  readonly points?: readonly PointLabel[];
  /** By default `real` for a real signal, and `magnitude` for a complex one. */
  readonly part?: "real" | "imag" | "magnitude";
}

type Settings = PageSettings & Pick<SigRoiPlotOptions, "part"> & { readonly patches: boolean };

const SCHEMA: OptionSchema<Settings> = {
  ...PAGE_SCHEMA,
  patches: { type: "boolean", description: "Shading behind regions", default: false },
  part: { type: "string", description: "What is drawn", enum: ["real", "imag", "magnitude"] },
};

function partOf(
  { real, imag }: Signal,
  part: Settings["part"] = imag ? "magnitude" : "real",
): { name: string; samples: FloatArray } {
  if (part === "real") return { name: imag ? "Real part" : "Amplitude", samples: real };
  if (part === "imag") {
    if (imag) return { name: "Imaginary part", samples: imag };
    throw new TfmError("invalid-option", `part is "imag", but the signal is real. Leave part out.`);
  }
  const samples = real.slice();
  for (let n = 0; n < real.length; n++)
    samples[n] = Math.sqrt(real[n]! ** 2 + (imag?.[n] ?? 0) ** 2);
  return { name: "Magnitude", samples };
}

/** The regions of no length that the adjustments did not give a sample. */
function ownPoints({ regions }: SignalMask, report: MaskReport): PointLabel[] {
  return report.tooSmall.flatMap(({ region, value }) => {
    const [from, to] = regions[region]!.time;
    return from === to ? { time: from, value } : [];
  });
}

function notesOn(report: MaskReport, points: number): string[] {
  const causes = Object.entries({
    "without a sample": report.tooSmall.length - points,
    "outside the signal": report.outside.length,
    "under other values": report.hidden.length,
    "left out by category or length": report.filtered.length,
  }).flatMap(([cause, lost]) => (lost > 0 ? `${count(lost, "region")} ${cause}` : []));
  return causes.length > 0 ? [`Not drawn: ${causes.join(", ")}.`] : [];
}

/** A figure of a waveform in the colours of its labels. Overlaps follow the mask's own rule. */
export function plotSigRoi(
  mask: SignalMask,
  signal: SignalLike,
  options: SigRoiPlotOptions = {},
): Figure {
  checkOptionNames("plotSigRoi", [...Object.keys(SCHEMA), "points"], options);
  const { points = [], ...plain } = options;
  const settings = resolveOptions<Settings>("plotSigRoi", SCHEMA, plain);
  checkPoints(points);
  const checked = toSignal(signal, mask.properties.sampleRate);
  if (checked.real.length === 0)
    throw new TfmError("invalid-signal", "The signal has no samples, so there is nothing to draw.");

  const { data, values, report } = mask.catmask(checked);
  const own = ownPoints(mask, report);
  const present = new Set<Value>(mask.roimask(checked).regions.map(({ value }) => value));
  const styleOfValue = styleClasses(values, present);
  const notes = [...notesOn(report, own.length), ...doubtNotes(report)];
  // A value that only points have is written beside them, and needs no colour.
  const written = new Set(own.map(({ value }) => value).filter((value) => !present.has(value)));
  for (const value of written) styleOfValue.delete(value);
  const absent = values.length - styleOfValue.size - written.size;
  if (absent > 0) notes.push(`Not listed: ${count(absent, "value")} with no region in view.`);
  const styles = new Map(
    values.flatMap((value, i) =>
      styleOfValue.has(value) ? [[i + 1, styleOfValue.get(value)!]] : [],
    ),
  );

  const start = checked.startTime ?? checked.startSample ?? 0;
  const scene = { classes: data, sampleRate: checked.sampleRate, start, styles, notes };
  const part = partOf(checked, settings.part);
  return composeWaveform({ ...scene, ...part, points: [...own, ...points] }, settings);
}
