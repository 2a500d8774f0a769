import { compareText, count, listOf, type Problem } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";

const SHOWN_IN_A_FILE = 2;
const FILES_SHOWN = 5;

const fileOf = ({ file = "" }: Problem) => file;
const kindOf = ({ severity, code }: Problem) => `${severity} ${code}`;

/** The first few of each kind in a file, in the first few files, and a line for each remainder. */
export function summarizeProblems(problems: readonly Problem[]): Problem[] {
  const filesSeen = new Map<string, number>();
  const shown: Problem[] = [];
  const passedOver: Problem[] = [];
  for (const inFile of groupBy(problems, fileOf).values()) {
    for (const ofKind of groupBy(inFile, kindOf).values()) {
      const first = ofKind[0]!;
      const seen = filesSeen.get(kindOf(first)) ?? 0;
      filesSeen.set(kindOf(first), seen + 1);
      // An error stops work, so every file that has one is named.
      if (first.severity !== "error" && seen >= (first.severity === "note" ? 1 : FILES_SHOWN)) {
        for (const problem of ofKind) passedOver.push(problem);
        continue;
      }
      const rest = ofKind.length > SHOWN_IN_A_FILE + 1 ? ofKind.slice(SHOWN_IN_A_FILE) : [];
      shown.push(...ofKind.slice(0, ofKind.length - rest.length));
      if (rest.length > 0)
        shown.push({
          ...rest[0]!,
          message: `The same here, and ${count(rest.length - 1, "more time")} in this file.`,
        });
    }
  }
  const remainders = Array.from(groupBy(passedOver, kindOf).values(), (ofKind): Problem => {
    const { severity, code } = ofKind[0]!;
    const files = [...new Set(ofKind.map(fileOf))];
    const some = listOf(files.slice(0, 2), (file) => file.replace(/.*[\\/]/, ""));
    return {
      severity,
      code,
      message: `${count(ofKind.length, "more", "more")} in ${count(files.length, "other file")}${files.length > 2 ? ", such as" : ":"} ${some}.`,
    };
  });
  const inOrder = [...groupBy(shown, fileOf).values()].flatMap((inFile) =>
    inFile.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  );
  return [...inOrder, ...remainders];
}

/** Rows of how often each kind of error and warning came up, errors first. */
export function tallyProblems(problems: readonly Problem[]): string[][] {
  const faults = problems.filter(({ severity }) => severity !== "note");
  const kinds = [...groupBy(faults, kindOf).values()];
  kinds.sort((a, b) => compareText(a[0]!.severity, b[0]!.severity) || b.length - a.length);
  return kinds.map((ofKind) => [
    String(ofKind.length).padStart(6),
    kindOf(ofKind[0]!),
    `in ${count(new Set(ofKind.map(({ file }) => file)).size, "file")}`,
  ]);
}
