import { count, TfmError } from "@tfm/core";
import type { PixelBox } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { NOBODY, sweepOwners } from "../paint/sweep.js";
import { nameRegion } from "../regions.js";
import type { Span } from "./spans.js";

const MOST_ENTRIES = 2 ** 31;

function checkedSize(size: number): number {
  if (size <= MOST_ENTRIES) return size;
  const message = `The mask would have ${count(size, "entry", "entries")}, and the most is 2^31. Use roimask, which works at any length.`;
  throw new TfmError("mask-too-large", message);
}

/** Throws at the first sample that two of `spans`, which are in order of start, share. */
export function refuseOverlap(spans: readonly Span[], regions: readonly Region[]): void {
  const at = spans.findIndex((span, i) => i > 0 && span.from < spans[i - 1]!.to);
  if (at < 0) return;
  const sample = spans[at]!.from;
  const [first, second] = spans.slice(at - 1, at + 1).map(({ parts }) => {
    const { index } = parts.find(({ to }) => to > sample)!;
    return nameRegion(regions[index]!, index);
  });
  throw new TfmError(
    "overlapping-regions",
    `Two values claim sample ${sample}: ${first} and ${second}. Give a maskPriority such as "smallest", or use binmask, which keeps overlaps.`,
  );
}

/** Each sample goes to the first of `ranked` that holds it. `hidden` are the spans that get none. */
export function paintClasses(ranked: readonly Span[], length: number, classes: number) {
  const Indices = classes < 2 ** 8 ? Uint8Array : classes < 2 ** 16 ? Uint16Array : Uint32Array;
  const data = new Indices(checkedSize(length));
  // Owners change only at a span's ends, so they are found for the stretches between those.
  const edges = Float64Array.from(new Set(ranked.flatMap(({ from, to }) => [from, to]))).sort();
  const stretchAt = new Map(Array.from(edges, (edge, stretch) => [edge, stretch]));
  const boxes = ranked.map(({ from, to }): PixelBox => ({
    rows: [0, 1],
    columns: [stretchAt.get(from)!, stretchAt.get(to)!],
  }));
  const isVisible = new Uint8Array(ranked.length);
  sweepOwners(boxes, [1, edges.length], (_from, _to, owners) => {
    owners.forEach((owner, stretch) => {
      if (owner === NOBODY) return;
      data.fill(ranked[owner]!.classIndex, edges[stretch], edges[stretch + 1]);
      isVisible[owner] = 1;
    });
  });
  return { data, hidden: ranked.filter((_, i) => !isVisible[i]) };
}

export function paintPages(spans: readonly Span[], length: number, classes: number): Uint8Array {
  const data = new Uint8Array(checkedSize(classes * length));
  for (const { from, to, classIndex } of spans) {
    const offset = (classIndex - 1) * length;
    data.fill(1, offset + from, offset + to);
  }
  return data;
}
