// The columns of a table with a point a row.
import { findTable } from "../../tables/find-table.js";
import { classNameOf } from "../../tables/roles/class-names.js";
import { limitNameOf } from "../../tables/roles/limit-names.js";
import { columnKey, type Table } from "../../tables/table.js";

/** Positions, of which the optional ones are −1 where there is none. */
export interface PointColumns {
  readonly time: number;
  readonly frequency: number;
  /** The time column's units in a second. */
  readonly perSecond: number;
  /** The frequency column's unit, as a power of ten. */
  readonly power: number;
  /** What the points of one shape share. */
  readonly id: number;
  /** "polygon" or "contour". */
  readonly kind: number;
  /** Without that column: whether the ids are named as those of polygons. */
  readonly arePolygons: boolean;
  readonly value: number;
  readonly recording: number;
}

const ID =
  /^(?:id|(?:contour|polygon|shape|whistle|call|track|tonal|selection|region|event)(?:id|no|nr|number|index)|contour|polygon|whistle|track|selection)$/;
const KIND = /^(?:shape|geometry)(?:type)?$/;
const RECORDING = /^(?:(?:sound|audio|begin|wav)?file(?:name|s)?|recording)$/;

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
  const [id, kind, recording] = [ID, KIND, RECORDING].map((pattern) =>
    names.findIndex((name) => pattern.test(columnKey(name))),
  ) as [number, number, number];
  const value = names.findIndex(
    (name, i) => classNameOf(name) === "sure" && i !== id && i !== kind,
  );
  const power = frequencyName(names[frequency]!)!.power ?? 0;
  const arePolygons = /polygon/i.test(names[id] ?? "");
  return { time, frequency, perSecond, power, id, kind, arePolygons, value, recording };
}

export const findPointTable = (text: string): Table | undefined =>
  findTable(text, (cells) => pointColumns(cells) !== undefined);
