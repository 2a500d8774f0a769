import { checkOptionNames, quote, TfmError } from "@tfm/core";
import { type SignalLike, toSignal } from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import { type Classes, classesOf } from "../classes.js";
import type { IfMaybeRows, LooseLabelData, RegionRow } from "../label-rows.js";
import type { PlacedRegion } from "../mask-format.js";
import { type RegionOrder, regionOrder } from "../priority.js";
import { type Fate, reportOf } from "../report.js";
import {
  checkExtractOptions,
  extractByValue,
  extractEach,
  type ExtractOptions,
  regionSelector,
} from "./extract.js";
import { paintClasses, paintPages, refuseOverlap } from "./paint.js";
import { type CatmaskOptions, checkedProperties, type SignalMaskProperties } from "./properties.js";
import type { BinMask, CatMask, RoiMask, SignalRegion, SigRoi } from "./results.js";
import { checkedSource, type SignalMaskSource, type Source } from "./source.js";
import { placeSpans, type Span } from "./spans.js";
import { checkedTarget, type MaskTarget } from "./target.js";

/** A mask laid on one signal. */
interface Placement {
  readonly length: number;
  readonly sampleRate: number | undefined;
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
    this.categories = Object.freeze(categories ?? values ?? classesOf(regions, {}).values);
    this.selectedCategories = selectedCategories ?? Object.freeze([...this.categories.keys()]);
    // Refuses a bad priority now, and not at the first catmask.
    regionOrder(maskPriority, this.values);
    Object.freeze(this);
  }

  /** A copy with some properties changed. `undefined` restores a default. */
  with(changes: SignalMaskProperties): SignalMask {
    return new SignalMask(this.#source, { ...this.properties, ...changes });
  }

  /** The adjusted regions. Without a target, none is cut. */
  roimask(target?: MaskTarget): RoiMask {
    return this.#roimask(this.#place(target));
  }

  /** A sequence of 0 and 1 for each class. A mask from sequences has their length by default. */
  binmask(target?: MaskTarget): BinMask {
    const { spans, length, fates } = this.#place(target ?? this.#ownLength("binmask"));
    const { values } = this;
    const data = paintPages(spans, length, values.length);
    return { data, shape: [values.length, length], values, report: reportOf(this.regions, fates) };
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
    return { data, values, report: reportOf(regions, placement.fates) };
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
    const { length, sampleRate } =
      target === undefined ? { length: Infinity, sampleRate: own } : checkedTarget(target, own);
    const samplesPerUnit = this.#source.length === undefined ? (sampleRate ?? 1) : 1;
    const timeline = { length, samplesPerUnit };
    const placed = placeSpans(this.regions, this.#classes, timeline, this.properties);
    return { ...placed, length, sampleRate };
  }

  #regionOf({ from, to, classIndex, parts }: Span, sampleRate = 1): SignalRegion {
    return {
      time: [from / sampleRate, to / sampleRate],
      samples: [from, to],
      value: this.values[classIndex - 1]!,
      classIndex,
      sources: parts.map(({ index }) => index),
    };
  }

  #roimask({ spans, fates, sampleRate }: Placement): RoiMask {
    const regions = spans.map((span) => this.#regionOf(span, sampleRate));
    return { regions, values: this.values, report: reportOf(this.regions, fates) };
  }

  /** Undefined if overlaps are an error. */
  #order(options: CatmaskOptions): RegionOrder | undefined {
    checkOptionNames("catmask", ["overlapAction", "maskPriority"], options);
    const given = checkedProperties("catmask", options);
    const rule =
      (given.overlapAction ?? given.maskPriority) === undefined ? this.properties : given;
    const order = regionOrder(given.maskPriority ?? this.properties.maskPriority, this.values);
    const prioritizes = rule.overlapAction
      ? rule.overlapAction === "prioritizeByList"
      : rule.maskPriority !== undefined;
    return prioritizes ? order : undefined;
  }

  /** The winner first. Sizes are compared in samples, where equal lengths are exactly equal. */
  #ranked({ spans, sampleRate }: Placement, order: RegionOrder): Span[] {
    const placed = spans.map((span, index): PlacedRegion => {
      const region = this.#regionOf(span, sampleRate);
      const { value, classIndex, samples: time } = region;
      const box = undefined;
      return { region, index, value, classIndex, time, frequency: [0, 1], outside: false, box };
    });
    return placed.sort(order).map(({ index }) => spans[index]!);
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
  return new SignalMask(checkedSource(source as SignalMaskSource), properties);
}
