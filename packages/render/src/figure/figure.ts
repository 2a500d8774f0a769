import { hasSystemFonts, rasterize } from "#rasterize";
import { listOf, type OptionSchema, type Problem, resolveOptions, TfmError } from "@tfm/core";
import { encodeIndexedPng } from "../png.js";
import { type Backdrop, groundOf } from "./ground.js";
import { FAINT_INK, imageAt, paper, svgDocument, textAt } from "./svg.js";
import { missingCharacters } from "./text.js";

/** How a figure becomes a PNG file. */
export interface PngOptions {
  /** Pixels to a unit of the figure's size. Default 2, which is 192 to the inch. */
  readonly scale?: number;
  /** TrueType or OpenType files, for characters that DejaVu Sans lacks. Unused in a browser. */
  readonly fonts?: readonly Uint8Array[];
  /** Told of characters that cannot be drawn (`missing-characters`). */
  readonly onProblem?: (problem: Problem) => void;
}

/** A figure that is laid out, and is drawn when asked. */
export interface Figure {
  /** In CSS pixels, 96 to the inch. */
  readonly width: number;
  /** In CSS pixels. */
  readonly height: number;
  /** A self-contained SVG document, whose text is text. */
  toSvg(): string;
  /** A PNG file of `scale` times the figure's size. */
  toPng(options?: PngOptions): Promise<Uint8Array<ArrayBuffer>>;
}

/** What a figure is being drawn for. */
export interface Target {
  /** A raster's pixels to a figure unit. */
  readonly scale: number;
  /** False for an SVG file, which a screen may show with only one pixel to the unit. */
  readonly isScaleKnown: boolean;
  /** Shows it, and gives whatever SVG that takes. */
  readonly lay: (backdrop: Backdrop, role: string, options?: { isSmooth: boolean }) => string;
}

export const DEFAULT_SCALE = 2;
const MOST_PIXELS = 64e6;

const SCHEMA: OptionSchema<{ scale: number }> = {
  scale: { type: "number", description: "Pixels a unit", minimum: 0.25, default: DEFAULT_SCALE },
};

function checkScale(options: object, area: number): number {
  const { scale } = resolveOptions<{ scale: number }>("toPng", SCHEMA, options);
  if (area * scale ** 2 <= MOST_PIXELS) return scale;
  const most = Math.floor(Math.sqrt(MOST_PIXELS / area) * 10) / 10;
  const message = `At scale ${scale} the PNG would have over ${MOST_PIXELS / 1e6} million pixels. Use a scale of at most ${most}, or SVG.`;
  throw new TfmError("figure-too-large", message);
}

const SVG_TARGET: Target = {
  scale: DEFAULT_SCALE,
  isScaleKnown: false,
  lay: (backdrop, role, options) =>
    imageAt(backdrop.rect, encodeIndexedPng(backdrop, backdrop.palette), role, options),
};

/** A figure from a function that gives its SVG elements. */
export function figureOf(width: number, height: number, draw: (target: Target) => string): Figure {
  return {
    width,
    height,
    toSvg: () => svgDocument(width, height, 1, `${paper(width, height)}\n${draw(SVG_TARGET)}`),
    async toPng({ fonts = [], onProblem, ...rest } = {}) {
      const scale = checkScale(rest, width * height);
      const backdrops: Backdrop[] = [];
      const lay = (backdrop: Backdrop) => {
        backdrops.push(backdrop);
        return "";
      };
      let body = draw({ scale, isScaleKnown: true, lay });
      const missing = hasSystemFonts || fonts.length > 0 ? [] : missingCharacters(body);
      if (missing.length > 0) {
        const message = `The PNG's font lacks ${listOf(missing)}, drawn as □. An SVG figure keeps all text.`;
        onProblem?.({ severity: "warning", code: "missing-characters", message });
        const lacking = new Set(missing);
        body = body.replace(/[^ -~]/gu, (character) => (lacking.has(character) ? "□" : character));
        const style = { size: 9, anchor: "end", fill: FAINT_INK } as const;
        body += textAt(width - 6, height - 7, "□ is a character that the font lacks", style);
      }
      const shape = [Math.round(height * scale), Math.round(width * scale)] as const;
      const svg = svgDocument(width, height, scale, body);
      return rasterize(svg, groundOf(shape, backdrops, scale), fonts);
    },
  };
}
