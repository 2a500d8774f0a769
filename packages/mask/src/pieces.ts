import type { Problem } from "@tfm/core";
import type { Grid } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { PlacedRegion } from "./mask-format.js";
import { entryOf, type Fate, type MaskReport, reportOf, withProblems } from "./report.js";

/** The pieces of regions that passed the filters, and what became of the rest. */
export interface Placed {
  readonly grid: Grid;
  readonly pieces: readonly PlacedRegion[];
  /** Of the pieces that are not plainly drawn. Painting adds the hidden ones. */
  readonly pieceFates: Map<PlacedRegion, Fate>;
  /** By the index of the region. */
  readonly filtered: ReadonlyMap<number, Fate>;
  readonly isTightened: boolean;
  /** Signs that the regions may not mean what they were taken to. */
  readonly problems?: readonly Problem[];
}

/** Follows a region's value in a sentence. */
export const NO_SOUND = "has no sound that stands out, and keeps all its pixels";

/** From the best that can become of a piece that is not plainly drawn, to the worst. */
const WORSENING = ["clipped", "hidden", "tooSmall", "outside"];

/** A region's fate, from those of two of its pieces. Undefined is plainly drawn. */
function together(a: Fate | undefined, b: Fate | undefined): Fate | undefined {
  if (a && b) return WORSENING.indexOf(b.kind) < WORSENING.indexOf(a.kind) ? b : a;
  const lost = a ?? b;
  if (!lost || lost.kind === "clipped") return lost;
  return { kind: "clipped", reason: `has a part that ${lost.reason}` };
}

/** Each region's fate, from those of its pieces. */
export function reportOfPieces(
  regions: readonly Region[],
  { pieces, pieceFates, filtered, isTightened, problems = [] }: Placed,
): MaskReport {
  const fates = regions.map((_, index) => filtered.get(index));
  pieces.forEach((piece, i) => {
    const own = pieceFates.get(piece);
    const isFurtherPiece = pieces[i - 1]?.index === piece.index;
    fates[piece.index] = isFurtherPiece ? together(fates[piece.index], own) : own;
  });
  const report = withProblems(reportOf(regions, fates), problems);
  if (!isTightened) return report;
  const kept = new Set(pieces.flatMap(({ keptBox, index }) => (keptBox ? index : [])));
  const untightened = Array.from(kept, (index) => entryOf(regions[index]!, index, NO_SOUND));
  return { ...report, untightened };
}
