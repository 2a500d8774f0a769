/** From the best that can become of a region in one tile to the worst. Its fate is its best. */
const FATES = [
  "written",
  "cropped",
  "failed",
  "hidden",
  "tooSmall",
  "filtered",
  "outside",
] as const;

export type Fate = (typeof FATES)[number];

/** Fates by region id. */
export type Fates = Map<number, Fate>;

export function keepBest(fates: Fates, id: number, fate: Fate): void {
  if (FATES.indexOf(fate) <= FATES.indexOf(fates.get(id) ?? "outside")) fates.set(id, fate);
}

/** A row of a label file, with its fate if that is known before any tile is drawn. */
export interface RegionOrigin {
  readonly file: string;
  readonly line?: number;
  readonly value: string;
  readonly lost?: { readonly fate: Fate; readonly reason: string };
}
