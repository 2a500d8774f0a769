// Ways to put boxes into a page of zeros, each the quickest for some load.
import type { PixelBox, Shape } from "@tfm/dsp";
import type { PerPixelMask } from "../mask-format.js";
import { areaOf } from "./boxed-region.js";
import { NOBODY, sweepOwners } from "./sweep.js";

type Page = PerPixelMask["data"];

/** Box by box is quickest until it takes this many steps for each pixel of the page. */
export const MOST_STEPS = 4;
const WORD_BITS = 32;

/** Returns the first pixel of the box that has another ink already, or −1. */
export function fillZeros(page: Page, width: number, box: PixelBox, ink: number): number {
  const [left, right] = box.columns;
  let clash = -1;
  for (let row = box.rows[0]; row < box.rows[1]; row++) {
    for (let at = row * width + left, end = row * width + right; at < end; at++) {
      if (page[at] === 0) page[at] = ink;
      else if (clash < 0 && page[at] !== ink) clash = at;
    }
  }
  return clash;
}

/** A bit for each pixel that is taken lets a box pass over 32 of them in one step. */
function fillByBits(page: Page, [rows, width]: Shape, boxes: readonly PixelBox[], inks: number[]) {
  const words = Math.ceil(width / WORD_BITS);
  const taken = new Int32Array(rows * words);
  const shows = new Uint8Array(boxes.length);
  for (let i = 0; i < boxes.length; i++) {
    const box = boxes[i]!;
    const [left, last, ink] = [box.columns[0] | 0, (box.columns[1] - 1) | 0, inks[i]!];
    for (let row = box.rows[0] | 0, end = box.rows[1] | 0; row < end; row++) {
      // Shifts count modulo 32.
      for (let word = left >> 5, wanted = -1 << left; word <= last >> 5; word++, wanted = -1) {
        if (word === last >> 5) wanted &= -1 >>> ~last;
        let free = wanted & ~taken[row * words + word]!;
        if (free === 0) continue;
        taken[row * words + word]! |= free;
        shows[i] = 1;
        const top = row * width + word * WORD_BITS + 31;
        for (; free !== 0; free &= free - 1) page[top - Math.clz32(free & -free)] = ink;
      }
    }
  }
  return shows;
}

function fillBySweep(page: Page, shape: Shape, boxes: readonly PixelBox[], inks: number[]) {
  const width = shape[1];
  const shows = new Uint8Array(boxes.length);
  sweepOwners(boxes, shape, (from, to, owners) => {
    const start = from * width;
    for (let column = 0; column < width; column++) {
      const owner = owners[column]!;
      if (owner === NOBODY) continue;
      page[start + column] = inks[owner]!;
      shows[owner] = 1;
    }
    for (let row = from + 1; row < to; row++) page.copyWithin(row * width, start, start + width);
  });
  return shows;
}

/** The first box goes on top. Returns 1 for each box that got a pixel. */
export function fillInOrder(
  page: Page,
  shape: Shape,
  boxes: readonly PixelBox[],
  inks: number[],
): Uint8Array {
  const lines = boxes.reduce((sum, { rows }) => sum + rows[1] - rows[0], 0);
  const steps = lines + areaOf(boxes) / WORD_BITS;
  return (steps <= MOST_STEPS * page.length ? fillByBits : fillBySweep)(page, shape, boxes, inks);
}
