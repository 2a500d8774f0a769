import { FONT_SIZE } from "./text.js";

/** In figure units, from the top left corner. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = "#1a1a1a";
export const FAINT_INK = "#595959";

const STARTS_RIGHT_TO_LEFT = /^[\p{Script=Hebrew}\p{Script=Arabic}]/u;

const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A coordinate, without digits that no device shows. */
export const short = (value: number): number => Math.round(value * 1000) / 1000;

/** Attribute values are escaped. `content` is markup, so label text goes through `textAt`. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? short(value) : escape(value)}"`;
  });
  return `<${name}${pairs.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

interface TextStyle {
  readonly size?: number;
  readonly anchor?: "middle" | "end";
  readonly fill?: string;
  /** Reads upwards. */
  readonly isTurned?: boolean;
}

/** One printable line, whose middle is at height `y`. */
export function textAt(x: number, y: number, text: string, style: TextStyle = {}): string {
  const { size = FONT_SIZE.normal, anchor, fill, isTurned } = style;
  const transform = isTurned ? `rotate(-90 ${short(x)} ${short(y)})` : undefined;
  // Drawing programs differ on dominant-baseline, so the baseline is placed here.
  const attributes = { x, y: y + 0.35 * size, "font-size": size, "text-anchor": anchor };
  // Without the right-to-left mark, closing punctuation would land at the wrong end.
  const mark = STARTS_RIGHT_TO_LEFT.test(text) ? "\u200f" : "";
  return element("text", { ...attributes, fill, transform }, escape(text) + mark);
}

/** A line around `rect` that covers none of it. */
export function frameAround({ x, y, width, height }: Rect): string {
  const outer = { x: x - 0.5, y: y - 0.5, width: width + 1, height: height + 1 };
  return element("rect", { ...outer, fill: "none", stroke: INK });
}

function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += 4096) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + 4096)) as string;
  }
  return btoa(binary);
}

/** A PNG file stretched over `rect`. */
export function imageAt(rect: Rect, png: Uint8Array, role: string, { isSmooth = false } = {}) {
  return element("image", {
    class: role,
    ...rect,
    preserveAspectRatio: "none",
    "image-rendering": isSmooth ? undefined : "optimizeSpeed",
    "xlink:href": `data:image/png;base64,${base64(png)}`,
  });
}

export const paper = (width: number, height: number): string =>
  element("rect", { width: width + 1, height: height + 1, fill: "#ffffff" });

/** A whole document, `scale` times as large as its units. */
export function svgDocument(width: number, height: number, scale: number, body: string): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: Math.round(width * scale),
    height: Math.round(height * scale),
    viewBox: `0 0 ${short(Math.round(width * scale) / scale)} ${short(Math.round(height * scale) / scale)}`,
    "font-family": "DejaVu Sans, Verdana, Arial, sans-serif",
    fill: INK,
  };
  return `${element("svg", attributes, `\n${body}\n`)}\n`;
}
