// What a mask takes from a labeled set. The values are checked when the mask is made.
import type { AnyLabelData, AnyRow, Region, Value } from "@tfm/labels";

/** A region as a labeled set gives it. A numeric label may hold lists, which a mask refuses. */
export interface RegionRow extends Omit<Region, "value"> {
  readonly value: Value | readonly number[] | null;
}

/** All that `getLabelValues` may give for a label whose definition the compiler does not know. */
export type LooseLabelData = AnyLabelData | readonly AnyLabelData[];

/** `Data` if it may be any rows. What is known to be something else, such as points, is refused. */
export type IfMaybeRows<Data> = Data & (readonly AnyRow[] extends Data ? unknown : never);
