// A PNG figure's maps and masks go straight onto its paper. Through SVG, each would be packed,
// unpacked and resampled, which takes longer than all the rest.
import type { Shape } from "@tfm/dsp";
import type { Rect } from "./svg.js";

/** An opaque picture that fills a panel, and lies under all else there. */
export interface Backdrop {
  readonly rect: Rect;
  /** Indices into `palette`, row by row from the top. */
  readonly data: Uint8Array;
  readonly shape: Shape;
  /** Three bytes a colour. */
  readonly palette: Uint8Array;
}

/** Red, green, blue and alpha of white paper with backdrops on it, which are made for this scale. */
export function groundOf(
  [height, width]: Shape,
  backdrops: readonly Backdrop[],
  scale: number,
): Uint8ClampedArray<ArrayBuffer> {
  const paper = new Uint32Array(height * width).fill(0xffffffff);
  for (const { rect, data, shape, palette } of backdrops) {
    const bytes = new Uint8Array((palette.length / 3) * 4).fill(0xff);
    palette.forEach((value, i) => (bytes[i + Math.floor(i / 3)] = value));
    const colors = new Uint32Array(bytes.buffer);
    const corner = Math.round(rect.y * scale) * width + Math.round(rect.x * scale);
    for (let y = 0, from = 0; y < shape[0]; y++)
      for (let at = corner + y * width, end = at + shape[1]; at < end; at++)
        paper[at] = colors[data[from++]!]!;
  }
  return new Uint8ClampedArray(paper.buffer);
}
