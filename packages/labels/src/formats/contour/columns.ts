// The columns of a table with a point a row.
import { findTable } from "../../tables/find-table.js";
import { limitNameOf } from "../../tables/roles/limit-names.js";
import { columnKey, type Table } from "../../tables/table.js";

/** Positions, from 0. */
export interface PointColumns {
  readonly time: number;
  readonly frequency: number;
  /** The time column's units in a second. */
  readonly perSecond: number;
  /** What the points of one shape may share. */
  readonly ids: readonly number[];
  /** That of "polygon" or "contour", or −1. */
  readonly kind: number;
}

const ID =
  /^(?:id|(?:contour|polygon|shape|whistle|call|track|tonal|selection|region|event|syllable|note)(?:id|no|nr|number|index)|contour|polygon|whistle|track|selection|selec|syllable)$/;
const KIND = /^(?:shape|geometry)(?:type)?$/;

const timeName = (name: string) => (/^\d/.test(name) ? undefined : limitNameOf(name));
const frequencyName = (name: string) => timeName(name.replace(/peak|dominant|fundamental/i, ""));

export function pointColumns(names: readonly string[]): PointColumns | undefined {
  const time = names.findIndex(
    (name) => timeName(name)?.role === "time" && timeName(name)!.qualifier === "",
  );
  const frequency = names.findIndex(
    (name) => frequencyName(name)?.role === "frequency" && name.length > 1,
  );
  if (time < 0 || frequency < 0) return undefined;
  const perSecond = timeName(names[time]!)!.timeUnit ?? 1;
  if (perSecond === "samples") return undefined;
  const keys = names.map(columnKey);
  const ids = keys.flatMap((key, i) => (ID.test(key) ? i : []));
  return { time, frequency, perSecond, ids, kind: keys.findIndex((key) => KIND.test(key)) };
}

export const isPointHeader = (names: readonly string[]): boolean =>
  pointColumns(names) !== undefined;

export const findPointTable = (text: string): Table | undefined => findTable(text, isPointHeader);
