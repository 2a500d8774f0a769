import { checkOptionNames, type Problem, quote, TfmError } from "@tfm/core";
import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import { type SignalLike, toSignal } from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import { type Classes, classesOf } from "../classes.js";
import type { IfMaybeRows, LooseLabelData, RegionRow } from "../label-rows.js";
import type { PlacedRegion } from "../mask-format.js";
import { overlapRule, type RegionOrder, regionOrder } from "../priority.js";
import { withDefaults } from "../properties.js";
import { type Fate, type MaskReport, reportOf, withProblems } from "../report.js";
import { selectRegions } from "../selection.js";
import { secondsAsSamples } from "../unit-doubts.js";
import {
  checkExtractOptions,
  extractByValue,
  extractEach,
  type ExtractOptions,
  regionSelector,
} from "./extract.js";
import { paintClasses, paintPages, refuseOverlap } from "./paint.js";
import {
  type CatmaskOptions,
  checkedProperties,
  NO_ADJUSTMENTS,
  type ResolvedSignalMaskProperties,
  type SignalMaskProperties,
} from "./properties.js";
import type { BinMask, CatMask, RoiMask, SignalRegion, SigRoi } from "./results.js";
import { checkedSource, type SignalMaskSource, type Source } from "./source.js";
import { placeSpans, type Span } from "./spans.js";
import { checkedTarget, type MaskTarget, type SampleAxis } from "./target.js";

/** A mask laid on one signal. */
interface Placement extends SampleAxis {
  readonly problems: readonly Problem[];
  readonly spans: readonly Span[];
  readonly fates: (Fate | undefined)[];
}

/** Gives a fate to those of a span's regions that had reached the signal. */
function leaveOut({ parts }: Span, { fates, length }: Placement, fate: Fate): void {
  for (const { index, from } of parts) if (from < length) fates[index] = fate;
}

/** Labels in time alone, with the settings that turn them into masks. It never changes. */
export class SignalMask {
  /** As they were given. For a sequence they are its runs, in samples. */
  readonly regions: readonly Region[];
  /** As they were given. */
  readonly properties: SignalMaskProperties;
  /** Every category, selected or not. */
  readonly categories: readonly Value[];
  /** Indices into `categories`. */
  readonly selectedCategories: readonly number[];
  /** The classes. Class index k means `values[k - 1]`. */
  readonly values: readonly Value[];
  readonly #source: Source;
  readonly #classes: Classes;

  /** @internal */
  constructor(source: Source, properties: SignalMaskProperties) {
    this.#source = source;
    this.properties = checkedProperties("signalMask", properties);
    const { regions, categories } = source.label(this.properties.categories);
    const { values, selectedCategories, maskPriority } = this.properties;
    this.regions = regions;
    this.#classes = classesOf(regions, { categories, selectedCategories, values });
    this.values = this.#classes.values;
    this.categories = this.#classes.categories;
    this.selectedCategories = this.#classes.selectedCategories;
    // Refuses a bad priority now, and not at the first catmask.
    regionOrder(maskPriority, this.values);
    Object.freeze(this);
  }

  /** The properties with their defaults. */
  get resolvedProperties(): ResolvedSignalMaskProperties {
    const defaults = { ...NO_ADJUSTMENTS, ...overlapRule(this.properties, this.values) };
    return withDefaults(defaults, this.properties) as ResolvedSignalMaskProperties;
  }

  /** A copy with some properties changed. `undefined` restores a default. */
  with(changes: SignalMaskProperties): SignalMask {
    checkIsOptions("with", changes);
    return new SignalMask(this.#source, { ...this.properties, ...changes });
  }

  /** The adjusted regions. Without a target, none is cut. */
  roimask(target?: MaskTarget): RoiMask {
    return this.#roimask(this.#place(target));
  }

  /** A sequence of 0 and 1 for each class. A mask from sequences has their length by default. */
  binmask(target?: MaskTarget): BinMask {
    const placement = this.#place(target ?? this.#ownLength("binmask"));
    const { spans, length } = placement;
    const { values } = this;
    const data = paintPages(spans, length, values.length);
    return { data, shape: [values.length, length], values, report: this.#report(placement) };
  }

  /** A class index for each sample. `options` take the place of the mask's own overlap rule. */
  catmask(target?: MaskTarget, options: CatmaskOptions = {}): CatMask {
    const order = this.#order(options);
    const placement = this.#place(target ?? this.#ownLength("catmask"));
    const { regions, values } = this;
    if (!order) refuseOverlap(placement.spans, regions);
    const ranked = order ? this.#ranked(placement, order) : placement.spans;
    const { data, hidden } = paintClasses(ranked, placement.length, values.length);
    for (const span of hidden) {
      const reason = `lies wholly under other values, such as ${quote(values[data[span.from]! - 1])}`;
      leaveOut(span, placement, { kind: "hidden", reason });
    }
    return { data, values, report: this.#report(placement) };
  }

  /** Copies of a signal's samples in each region. */
  extractSigRoi<Concatenate extends boolean = false>(
    signal: SignalLike,
    options: ExtractOptions<Concatenate> = {},
  ): SigRoi<Concatenate> {
    checkExtractOptions(options);
    const samples = toSignal(signal, this.properties.sampleRate);
    const placement = this.#place(samples);
    const isSelected = regionSelector(options);
    const spans: Span[] = [];
    for (const span of placement.spans) {
      if (isSelected(span)) spans.push(span);
      else leaveOut(span, placement, { kind: "filtered", reason: "not among selectedRegions" });
    }
    const mask = this.#roimask({ ...placement, spans });
    const extract = options.concatenateRegions ? extractByValue : extractEach;
    const parts: SigRoi<boolean>["parts"] = extract(samples, mask);
    return {
      values: mask.values,
      report: mask.report,
      parts: parts as SigRoi<Concatenate>["parts"],
    };
  }

  #ownLength(method: string): number {
    if (this.#source.length !== undefined) return this.#source.length;
    const message = `Regions do not tell how long the signal is. Give ${method} its length in samples, or the signal.`;
    throw new TfmError("invalid-option", message);
  }

  #place(target: MaskTarget | undefined): Placement {
    const own = this.properties.sampleRate;
    const axis = checkedTarget(target ?? 0, own);
    const length = target === undefined ? Infinity : axis.length;
    // A sequence has a value for each sample, wherever the signal starts.
    const isTimed = this.#source.length === undefined;
    const units = isTimed
      ? { samplesPerUnit: axis.sampleRate ?? 1, start: axis.start }
      : { samplesPerUnit: 1, start: 0 };
    const { leftOut, problems } = selectRegions(this.regions, target);
    const placed = placeSpans(
      this.regions,
      this.#classes,
      { length, leftOut, ...units },
      this.properties,
    );
    const ofUnits = axis.sampleRate === undefined ? secondsAsSamples(this.regions) : [];
    return { ...placed, ...axis, length, problems: [...ofUnits, ...problems] };
  }

  #report({ fates, problems }: Placement): MaskReport {
    return withProblems(reportOf(this.regions, fates), problems);
  }

  #regionOf(
    { from, to, classIndex, parts }: Span,
    { sampleRate = 1, start }: SampleAxis,
  ): SignalRegion {
    return {
      time: [start + from / sampleRate, start + to / sampleRate],
      samples: [from, to],
      value: this.values[classIndex - 1]!,
      classIndex,
      sources: parts.map(({ index }) => index),
    };
  }

  #roimask(placement: Placement): RoiMask {
    const regions = placement.spans.map((span) => this.#regionOf(span, placement));
    return { regions, values: this.values, report: this.#report(placement) };
  }

  /** Undefined if overlaps are an error. */
  #order(options: CatmaskOptions): RegionOrder | undefined {
    checkOptionNames("catmask", ["overlapAction", "maskPriority"], options);
    const given = checkedProperties("catmask", options);
    const rule =
      (given.overlapAction ?? given.maskPriority) === undefined ? this.properties : given;
    const order = regionOrder(given.maskPriority ?? this.properties.maskPriority, this.values);
    return overlapRule(rule, this.values).overlapAction === "prioritizeByList" ? order : undefined;
  }

  /** The winner first. Sizes are compared in samples, where equal lengths are exactly equal. */
  #ranked({ spans, ...axis }: Placement, order: RegionOrder): Span[] {
    const placed = spans.map((span, index): PlacedRegion => {
      const region = this.#regionOf(span, axis);
      const { value, classIndex, samples: time } = region;
      const box = undefined;
      return { region, index, value, classIndex, time, frequency: [0, 1], outside: false, box };
    });
    return order(placed).map(({ index }) => spans[index]!);
  }
}

/** A mask of a label that is known only at run time, as those of a loaded or extended set are. */
export function signalMask<Data extends LooseLabelData>(
  rows: IfMaybeRows<Data>,
  properties?: SignalMaskProperties,
): SignalMask;
/** Checks labels and settings once, and gives masks in time for any signal from then on. */
export function signalMask(
  source: SignalMaskSource | readonly RegionRow[],
  properties?: SignalMaskProperties,
): SignalMask;
export function signalMask(source: unknown, properties: SignalMaskProperties = {}): SignalMask {
  properties = withoutIndex(properties, arguments);
  return new SignalMask(checkedSource(source as SignalMaskSource), properties);
}
