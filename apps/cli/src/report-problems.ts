import { count, type Problem, quote } from "@tfm/core";
import type { MaskReport } from "@tfm/mask";

const SHOWN_OF_A_KIND = 3;

const KINDS = [
  { key: "filtered", code: "region-filtered", advice: "It is left out." },
  { key: "outside", code: "region-outside", advice: "Check the recording and the labels' units." },
  { key: "tooSmall", code: "region-too-small", advice: "Add --partial-bins to keep it." },
  {
    key: "hidden",
    code: "region-hidden",
    advice: "Change --priority, or use --pixel-type binary.",
  },
  { key: "clipped", code: "region-clipped", advice: "The rest of it is drawn." },
  { key: "untightened", code: "region-untightened", advice: "Check its place, and its recording." },
] as const;

/** The first few regions of each fate, and how many more. `isPart`: the user asked for a part only. */
export function reportProblems(report: MaskReport, file: string, isPart: boolean): Problem[] {
  return KINDS.flatMap(({ key, code, advice }): Problem[] => {
    if (isPart && (key === "outside" || key === "clipped")) return [];
    const severity = key === "clipped" || key === "filtered" ? "note" : "warning";
    const entries = report[key] ?? [];
    const shown = entries.slice(0, SHOWN_OF_A_KIND).map(({ line, value, reason }): Problem => {
      const subject = quote(value) + (reason.startsWith("its ") ? ":" : "");
      return { severity, code, file, line, message: `${subject} ${reason}. ${advice}` };
    });
    const more = entries.length - shown.length;
    return more > 0
      ? [
          ...shown,
          { severity, code, file, message: `The same goes for ${count(more, "more region")}.` },
        ]
      : shown;
  });
}

/** Such as "17 of 18 regions drawn, 1 too small". */
export function summarizeReport(report: MaskReport): string {
  const { filtered, outside, tooSmall, hidden, untightened = [] } = report;
  const lost = Object.entries({
    filtered,
    "outside the map": outside,
    "too small": tooSmall,
    hidden,
    "not tightened": untightened,
  })
    .filter(([, entries]) => entries.length > 0)
    .map(([fate, entries]) => `, ${entries.length} ${fate}`);
  return `${report.drawn} of ${count(report.total, "region")} drawn${lost.join("")}`;
}
