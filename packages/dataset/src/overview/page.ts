// index.html: some of an export's tiles under their labels, what it holds, and what it lost.
import { count } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { NO_SOUND } from "@tfm/mask/internal";
import { bandOf } from "@tfm/project/internal";
import { classColor } from "@tfm/render";
import type { LostRegion } from "../accounts.js";
import type { DatasetDescription } from "../description.js";
import type { RegionOrigin } from "../plan.js";
import { escaped, htmlPage, row, short, swatch } from "./html.js";
import { type Sample, sampleFigure } from "./samples.js";

const MOST_REASONS = 20;
const MOST_OF_A_REASON = 50;
/** A list this short is shown unfolded. */
const FEW = 5;

interface Findings {
  readonly samples: readonly Sample[];
  readonly lost: readonly LostRegion[];
  readonly untightened: readonly RegionOrigin[];
  /** Of each class in turn, in all tiles. */
  readonly pixels: readonly number[] | undefined;
}

function classTable({ classes, splits, tiling }: DatasetDescription, { pixels }: Findings): string {
  const parts = Object.values(splits);
  const all = parts.reduce((sum, { tiles }) => sum + tiles * tiling.shape[0] * tiling.shape[1], 0);
  const shareOf = (i: number) =>
    pixels ? [`${Number(((100 * (pixels[i] ?? 0)) / (all || 1)).toPrecision(2))} %`] : [];
  const rows = [
    row("th", ["Regions of", ...Object.keys(splits), ...(pixels ? ["Share of pixels"] : [])]),
    ...classes.map((name, i) =>
      row("td", [
        swatch(classColor(i + 1)) + escaped(name),
        ...parts.map(({ regions }) => regions[i] || '<span class="none">0</span>'),
        ...shareOf(i),
      ]),
    ),
    row("th", ["Tiles", ...parts.map(({ tiles }) => tiles)]),
    row("td", ["without labels", ...parts.map(({ empty }) => empty)]),
  ];
  return `<table class="counts">${rows.join("\n")}</table>`;
}

function regionList(reason: string, regions: readonly (LostRegion | RegionOrigin)[]): string {
  const rows = regions
    .slice(0, MOST_OF_A_REASON)
    .map(({ file, line, value }) =>
      row("td", [line ? `${file}:${line}` : file, value].map(escaped)),
    );
  if (regions.length > rows.length)
    rows.push(row("td", [`and ${regions.length - rows.length} more`]));
  const summary = `<summary>${count(regions.length, "region")}: ${escaped(reason)}</summary>`;
  return `<details${regions.length <= FEW ? " open" : ""}>${summary}<table>${rows.join("\n")}</table></details>`;
}

/** The commonest reason first. Those that differ only in the line that they name are one. */
function lostLists(lost: readonly LostRegion[]): string {
  if (lost.length === 0) return "<p>None was lost.</p>";
  const byReason = groupBy(lost, ({ reason }) => reason.replace(/\bline \d+/, "another line"));
  const lists = [...byReason]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_REASONS)
    .map(([reason, regions]) => regionList(reason, regions));
  return `<p>${count(lost.length, "region")} did not reach a tile. All are in lost.jsonl.</p>\n${lists.join("\n")}`;
}

/** Such as "40 written, 3 cropped, 1 too small". */
export function fatesText({ total, ...fates }: DatasetDescription["regions"]): string {
  const shown = Object.entries(fates).filter(([fate, amount]) => amount > 0 || fate === "written");
  return `${count(total, "region")}: ${shown.map(([fate, amount]) => `${amount} ${fate === "tooSmall" ? "too small" : fate}`).join(", ")}`;
}

function summaryOf({ format, tiling, dbRange, recordings, normalize }: DatasetDescription): string {
  const band = bandOf(tiling).map(short).join(" to ");
  const unit = normalize ? (normalize === "floor" ? "dB over the noise" : "in PCEN") : "dB";
  return `${count(recordings.length, "recording")} as ${escaped(format)} tiles of ${tiling.shape.join(" × ")} pixels: ${short(tiling.duration)} s by ${band} Hz, coloured from ${dbRange.join(" to ")} ${unit}.`;
}

export function overviewPage(dataset: DatasetDescription, findings: Findings): string {
  const { samples, lost, untightened } = findings;
  const { unknownTiles, ignoreValue } = dataset;
  const unknown = unknownTiles
    ? ` Left out ${count(unknownTiles, "tile")} with unknown spans.`
    : "";
  const marked = ignoreValue
    ? ` In the masks, padding and unknown spans (dashed above) are ${ignoreValue}.`
    : "";
  return htmlPage(
    "Training set",
    `<p>${summaryOf(dataset)} See also <a href="#classes">its classes</a> and <a href="#labels">what became of the labels</a> (${lost.length} lost).</p>
<div class="sheet">
${samples.map((sample) => sampleFigure(sample, dataset)).join("\n")}
</div>
<h2 id="classes">Classes</h2>
${classTable(dataset, findings)}
<h2 id="labels">What became of the labels</h2>
<p>${fatesText(dataset.regions)}. Cropped regions are there in pieces.${unknown}${marked}</p>
${lostLists(lost)}${untightened.length > 0 ? regionList(NO_SOUND, untightened) : ""}`,
  );
}
