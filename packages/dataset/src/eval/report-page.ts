// The report of an evaluation, as one page.
import { count } from "@tfm/core";
import type { Evaluation, Scores } from "@tfm/mask";
import { classColor } from "@tfm/render";
import { escaped, htmlPage, row, swatch } from "../overview/html.js";
import type { Findings } from "./findings.js";

/** The commonest classes get a curve, and a row in the matrix. */
const MOST_CLASSES = 24;
const MOST_POINTS = 400;

const fixed = (value: number | null | undefined) => value?.toFixed(3) ?? "–";

/** Rounded down, so that it still keeps the prediction that it came from. */
export function thresholdText(score: number): string {
  const decimals = score > 0.99 ? 6 : 3;
  return (Math.floor(score * 10 ** decimals + 1e-6) / 10 ** decimals).toFixed(decimals);
}

function scoreTable({ classes, overall }: Evaluation, colorOf: (name: string) => string): string {
  const cellsOf = ({ truth, predicted, precision, recall, f1, ap, best }: Scores) => [
    ...[truth, predicted, ...[precision, recall, f1, ap].map(fixed)],
    ...[best ? thresholdText(best.threshold) : "–", fixed(best?.f1)],
  ];
  const rows = [
    row("th", [
      "Class",
      "True",
      "Predicted",
      "Precision",
      "Recall",
      "F1",
      "AP",
      "Best threshold",
      "F1 there",
    ]),
    ...classes.map((each) =>
      row("td", [swatch(colorOf(each.value)) + escaped(each.value), ...cellsOf(each)]),
    ),
    row("th", ["Overall", ...cellsOf(overall)]),
  ];
  return `<table class="counts">${rows.join("\n")}</table>`;
}

function curveFigure(
  { value, truth, best }: Evaluation["classes"][number],
  { curves }: Findings<unknown>,
  color: string,
): string {
  const all = curves.get(value) ?? [];
  const step = Math.ceil(all.length / MOST_POINTS);
  const placeOf = ({ matched, predicted }: (typeof all)[number]) =>
    [(100 * matched) / truth, 100 - (100 * matched) / predicted].map((each) => each.toFixed(1));
  const line = all.filter((_, i) => i % step === 0 || i === all.length - 1).map(placeOf);
  const chosen = all.find(({ threshold }) => threshold === best?.threshold) ?? all.at(-1);
  const [x, y] = chosen ? placeOf(chosen) : [];
  const label = (place: string, text: string) =>
    `<text ${place} font-size="6" fill="currentColor" text-anchor="middle">${text}</text>`;
  return `<figure class="curve"><figcaption>${escaped(value)}${best ? `, best from ${thresholdText(best.threshold)}` : ""}</figcaption><svg viewBox="-14 -5 120 120" role="img" aria-label="Precision against recall">
<path d="M0 0h100v100h-100zM50 0v100M0 50h100" fill="none" stroke="#8886" stroke-width=".4"/>
<polyline points="${[...line.slice(0, 1).map(([, first]) => `0,${first!}`), ...line].join(" ")}" fill="none" stroke="${color}" stroke-width="1.4"/>
${chosen ? `<circle cx="${x!}" cy="${y!}" r="2" fill="${color}" stroke="currentColor" stroke-width=".5"/>` : ""}
${label('x="50" y="109"', "Recall")}${label('transform="translate(-7 50)rotate(-90)"', "Precision")}${label('x="-3" y="107"', "0")}${label('x="100" y="107"', "1")}${label('x="-4" y="2"', "1")}
</svg></figure>`;
}

function confusionTable(names: readonly string[], { confusions }: Findings<unknown>): string {
  const all = [...names, null];
  const titleOf = (name: string | null) => (name === null ? "<em>nothing</em>" : escaped(name));
  const rows = all.map((truth) => {
    const counts = all.map((predicted) => confusions.get(truth)?.get(predicted) ?? 0);
    const total = counts.reduce((a, b) => a + b) || 1;
    const cells = counts.map((amount, i) => {
      const tint = `rgb(${all[i] === truth ? "0 158 115" : "213 94 0"}/${((0.6 * amount) / total).toFixed(2)})`;
      return `<td style="background:${tint}">${amount || ""}</td>`;
    });
    return `<tr><td>${titleOf(truth)}</td>${cells.join("")}</tr>`;
  });
  return `<table class="counts">${row("th", ["True ↓ predicted →", ...all.map(titleOf)])}${rows.join("\n")}</table>`;
}

/** `pictures` are HTML, by their heading. */
export function reportPage(
  evaluation: Evaluation,
  findings: Findings<unknown>,
  summary: string,
  pictures: Readonly<Record<string, readonly string[]>>,
): string {
  const names = evaluation.classes.map(({ value }) => value);
  const colorOf = (name: string) => classColor(names.indexOf(name) + 1);
  const common = new Set(
    evaluation.classes.toSorted((a, b) => b.truth - a.truth).slice(0, MOST_CLASSES),
  );
  const shown = evaluation.classes.filter((each) => common.has(each));
  const curves = shown
    .filter(({ truth }) => truth > 0)
    .map((each) => curveFigure(each, findings, colorOf(each.value)));
  const sheets = Object.entries(pictures)
    .filter(([, figures]) => figures.length > 0)
    .map(
      ([title, figures]) =>
        `<h2>${title}</h2>\n<p>True labels are white, and predictions orange. The error has the thick line.</p><div class="sheet">${figures.join("\n")}</div>`,
    );
  const part =
    names.length > shown.length
      ? ` Curves and confusions are those of the ${MOST_CLASSES} commonest classes.`
      : "";
  return htmlPage(
    "Scores",
    `<p>${escaped(summary)} errors.csv has ${count(findings.mistakes.length, "error")} as labels.${part}</p>
${scoreTable(evaluation, colorOf)}
<h2>Precision and recall</h2>
<div class="sheet curves">${curves.join("\n")}</div>
<h2>Confusions</h2>
${confusionTable(
  shown.map(({ value }) => value),
  findings,
)}
${sheets.join("\n")}`,
  );
}
