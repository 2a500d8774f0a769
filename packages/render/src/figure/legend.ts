import { count } from "@tfm/core";
import { type ClassStyle, colorOf, PAINTS } from "./classes.js";
import { element, FAINT_INK, textAt } from "./svg.js";
import { fitText, FONT_SIZE, widthOf } from "./text.js";

const ROW_HEIGHT = 18;
const SWATCH_HEIGHT = 13;
const TEXT_GAP = 6;
const COLUMN_GAP = 18;
const NARROWEST_COLUMN = 130;
/** So that one long name does not cost every other a row of its own. */
const WIDEST_COLUMN = 400;
const SIZE = FONT_SIZE.small;

export interface Legend {
  readonly height: number;
  draw(x: number, y: number): string;
}

function entryAt(x: number, y: number, style: ClassStyle, swatch: number, room: number): string {
  const { contrast } = PAINTS[style.paint]!;
  const box = { x: x + 0.5, y: y - SWATCH_HEIGHT / 2, width: swatch, height: SWATCH_HEIGHT };
  const inside = { size: 9, anchor: "middle", fill: contrast } as const;
  const name = fitText(style.name, SIZE, room - swatch - TEXT_GAP);
  // Fainter, since a class may itself be called "unlabelled".
  const fill = style.paint === 0 ? FAINT_INK : undefined;
  return [
    element("rect", { ...box, fill: colorOf(style), stroke: FAINT_INK, "stroke-width": 0.6 }),
    style.number === undefined ? "" : textAt(box.x + swatch / 2, y, style.number, inside),
    textAt(x + swatch + TEXT_GAP, y, name, { size: SIZE, fill }),
  ].join("");
}

/** Entries side by side if they fit in one row, else in columns. The rest is counted in words. */
export function legendOf(entries: readonly ClassStyle[], width: number, tallest: number): Legend {
  if (entries.length === 0) return { height: 0, draw: () => "" };
  const swatch = Math.max(18, Math.ceil(widthOf(entries.at(-1)!.number ?? "", 9)) + 6);
  const mostRows = Math.max(1, Math.floor(tallest / ROW_HEIGHT));
  const mostColumns = Math.max(1, Math.floor((width + COLUMN_GAP) / NARROWEST_COLUMN));
  const widthOfEntry = ({ name }: ClassStyle) =>
    Math.ceil(swatch + TEXT_GAP + widthOf(name, SIZE) + COLUMN_GAP) + 1;
  const widths = entries.slice(0, mostRows * mostColumns).map(widthOfEntry);
  const isOneRow =
    widths.length === entries.length && widths.reduce((a, b) => a + b) <= width + COLUMN_GAP;

  const widest = Math.min(
    widths.reduce((a, b) => Math.max(a, b)),
    WIDEST_COLUMN,
  );
  const needed = Math.max(Math.floor((width + COLUMN_GAP) / widest), entries.length / mostRows, 1);
  const columns = isOneRow ? entries.length : Math.min(Math.ceil(needed), mostColumns);
  const rows = Math.min(Math.ceil(entries.length / columns), mostRows);
  const listed = entries.length > rows * columns ? entries.slice(0, rows * columns - 1) : entries;
  const columnWidth = (column: number) =>
    isOneRow ? widths[column]! : Math.floor((width + COLUMN_GAP) / columns);

  function draw(left: number, top: number): string {
    const parts: string[] = [];
    for (let i = 0, x = left; i < Math.min(entries.length, rows * columns); i++) {
      const [column, row] = [Math.floor(i / rows), i % rows];
      if (row === 0 && column > 0) x += columnWidth(column - 1);
      const y = top + (row + 0.5) * ROW_HEIGHT;
      const entry = listed[i];
      if (entry) parts.push(entryAt(x, y, entry, swatch, columnWidth(column) - COLUMN_GAP));
      else {
        const rest = `and ${count(entries.length - i, "more", "more")}`;
        parts.push(textAt(x, y, rest, { size: SIZE, fill: FAINT_INK }));
      }
    }
    return element("g", { class: "legend" }, parts.join("\n"));
  }
  return { height: rows * ROW_HEIGHT, draw };
}
