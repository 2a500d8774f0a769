// Writes the two tables that spare every import of this package a font and a hundred modules.
// Run it from this package's folder after changing the font or the list of colour maps.
import { writeFileSync } from "node:fs";
import * as d3 from "d3-scale-chromatic";
import opentype from "opentype.js";

const NOTE = "// Written by scripts/write-tables.js. Do not edit.";

function hexOf(color) {
  if (color.startsWith("#")) return color.slice(1);
  const channels = color.match(/\d+/g);
  return channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("");
}

const colormaps = ["Viridis", "Magma", "Inferno", "Cividis"].map((name) => {
  const colors = Array.from({ length: 256 }, (_, i) => hexOf(d3[`interpolate${name}`](i / 255)));
  return `  ${name.toLowerCase()}:\n    "${colors.join("")}",`;
});
writeFileSync(
  "src/colormap-tables.ts",
  `${NOTE}

/** 256 colours each, as rrggbb. Sampled from d3-scale-chromatic (ISC); the maps themselves are CC0. */
export const COLORMAP_TABLES = {
${colormaps.join("\n")}
};
`,
);

const font = opentype.loadSync("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const runs = [];
for (const [key, glyph] of Object.entries(font.tables.cmap.glyphIndexMap)) {
  if (glyph === 0) continue;
  const width = Math.ceil((font.glyphs.get(glyph).advanceWidth / font.unitsPerEm) * 40);
  const last = runs.at(-1);
  const code = String.fromCharCode(40 + width);
  if (last && last.start + last.widths.length === Number(key)) last.widths += code;
  else runs.push({ start: Number(key), widths: code });
}
const packed = runs.map(({ start, widths }) => `${start.toString(16)} ${widths}`).join("!");
writeFileSync(
  "src/figure/font-table.ts",
  `${NOTE}

/**
 * The characters of DejaVu Sans, in runs parted by "!". A run is its first code point in hex, a
 * space, and one character a glyph whose code is 40 plus the glyph's width in 40ths of an em.
 */
export const FONT_TABLE =
  ${JSON.stringify(packed)};
`,
);
