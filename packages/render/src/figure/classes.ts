import { quote, TfmError } from "@tfm/core";
import type { Value } from "@tfm/labels";
import { bytesOfHex } from "../colormap.js";
import { printable } from "./text.js";

/** A colour, and the colour that text on it or a rim around it needs. */
export interface Paint {
  readonly color: string;
  readonly contrast: string;
}

function paintIn(color: string): Paint {
  const [red, green, blue] = bytesOfHex(color);
  const isLight = 0.299 * red! + 0.587 * green! + 0.114 * blue! > 120;
  return { color, contrast: isLight ? "#000000" : "#ffffff" };
}

/**
 * Unlabelled, then the classes. Each is far, in Oklab, from the others and from the darker two thirds
 * of viridis, where a map's background lies. The bright ones come first.
 */
export const PAINTS: readonly Paint[] = [
  "#ededed",
  ...["#e69f00", "#56d4ff", "#ff6fc8", "#f0e442", "#ff3b30", "#32ffc3", "#be96ff", "#00e100"],
  ...["#dc00ff", "#9b8c2d", "#ffc3ff", "#964b2d", "#c3a5aa", "#b90050", "#bed7af", "#9100f5"],
  ...["#be5a8c", "#bebe00", "#f000a5", "#007832", "#7d82c8", "#a5009b", "#0f78ff", "#3c32ff"],
].map(paintIn);

const CLASS_PAINTS = PAINTS.length - 1;
/** More classes than this are hard to tell apart by colour alone, and get numbers. */
const MOST_UNNUMBERED = 8;

const paintOf = (rank: number): number => 1 + (rank % CLASS_PAINTS);

/** The figures' colour, as `#rrggbb`, for a class index from 1. They repeat after 24; 0 is unlabelled. */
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
  /** The class's index in the mask, from 1, where many classes are shown. */
  readonly number?: string;
}

export const colorOf = ({ color, paint }: ClassStyle): string => color ?? PAINTS[paint]!.color;

export const UNLABELLED: ClassStyle = { name: "unlabelled", paint: 0 };

export const nameOf = (value: Value) => printable(String(value)) || "(blank)";

/**
 * The classes to show, in order: all of a few, and else those `present`. While the colours last, each
 * has that of its index, so that figures of one set agree.
 */
export function styleClasses(
  values: readonly Value[],
  present: ReadonlySet<Value>,
): Map<Value, ClassStyle> {
  const shown = [...values.entries()].filter(
    ([, value]) => values.length <= MOST_UNNUMBERED || present.has(value),
  );
  return new Map(
    shown.map(([index, value], rank) => [
      value,
      {
        name: nameOf(value),
        paint: paintOf(values.length <= CLASS_PAINTS ? index : rank),
        ...(shown.length > MOST_UNNUMBERED && { number: String(index + 1) }),
      },
    ]),
  );
}
