import { quote, TfmError } from "@tfm/core";
import type { Value } from "@tfm/labels";
import { bytesOfHex } from "../colormap.js";
import { printable } from "./text.js";

/** A colour, and the colour that text on it or a rim around it needs. */
export interface Paint {
  readonly color: string;
  readonly contrast: string;
}

const light = (color: string): Paint => ({ color, contrast: "#000000" });
const dark = (color: string): Paint => ({ color, contrast: "#ffffff" });

/** Unlabelled, then Okabe and Ito's eight colours, which stay apart under colour blindness. */
export const PAINTS: readonly Paint[] = [
  light("#ededed"),
  light("#e69f00"),
  dark("#0072b2"),
  light("#cc79a7"),
  light("#56b4e9"),
  dark("#d55e00"),
  dark("#009e73"),
  dark("#000000"),
  light("#f0e442"),
];

const CLASS_PAINTS = PAINTS.length - 1;

const paintOf = (rank: number): number => 1 + (rank % CLASS_PAINTS);

/** The figures' colour, as `#rrggbb`, for a class index from 1. They repeat after 8; 0 is unlabelled. */
export function classColor(classIndex: number): string {
  if (!Number.isInteger(classIndex) || classIndex < 0) {
    const message = `The class index is ${quote(classIndex)}, but must be a whole number from 0.`;
    throw new TfmError("invalid-option", message);
  }
  return PAINTS[classIndex === 0 ? 0 : paintOf(classIndex - 1)]!.color;
}

export const paintPalette = (): Uint8Array => bytesOfHex(PAINTS.map(({ color }) => color).join());

/** How a figure shows one value. */
export interface ClassStyle {
  readonly name: string;
  /** An index into `PAINTS`. */
  readonly paint: number;
  /** Takes the place of the paint's colour. */
  readonly color?: string;
  /** The class's index in the mask, from 1, where there are more classes than colours. */
  readonly number?: string;
}

export const colorOf = ({ color, paint }: ClassStyle): string => color ?? PAINTS[paint]!.color;

export const UNLABELLED: ClassStyle = { name: "unlabelled", paint: 0 };

export const nameOf = (value: Value) => printable(String(value)) || "(blank)";

/**
 * The classes to show, in order. While the colours last, that is all of `values`, so that figures
 * of one set agree. Beyond that it is those `present`, and numbers tell them apart.
 */
export function styleClasses(
  values: readonly Value[],
  present: ReadonlySet<Value>,
): Map<Value, ClassStyle> {
  const shown = [...values.entries()].filter(
    ([, value]) => values.length <= CLASS_PAINTS || present.has(value),
  );
  return new Map(
    shown.map(([index, value], rank) => [
      value,
      {
        name: nameOf(value),
        paint: paintOf(rank),
        ...(shown.length > CLASS_PAINTS && { number: String(index + 1) }),
      },
    ]),
  );
}
