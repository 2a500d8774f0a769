/** An interval, or a point with its start as its end. An interval without text is a gap. */
export interface Item {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The gap between two times, if there is room for one. */
export const gap = (start: number, end: number): Item[] =>
  start < end ? [{ start, end, text: "" }] : [];
