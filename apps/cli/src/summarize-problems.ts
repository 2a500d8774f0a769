import { compareText, count, listOf, type Problem } from "@tfm/core";

const [SHOWN_IN_A_FILE, FILES_SHOWN] = [2, 5];

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

const kindOf = ({ severity, code }: Problem) => `${severity} ${code}`;

/** The first few of each kind in a file, in the first few files, and a line for each remainder. */
export function summarizeProblems(problems: readonly Problem[]): Problem[] {
  const [filesSeen, shown] = [new Map<string, number>(), [] as Problem[]];
  const passedOver: Problem[] = [];
  for (const inFile of groupBy(problems, ({ file = "" }) => file)) {
    for (const ofKind of groupBy(inFile, kindOf)) {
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
  const remainders = groupBy(passedOver, kindOf).map((ofKind): Problem => {
    const { severity, code } = ofKind[0]!;
    const files = [...new Set(ofKind.map(({ file = "" }) => file))];
    const some = listOf(files.slice(0, 2), (file) => file.replace(/.*[\\/]/, ""));
    return {
      severity,
      code,
      message: `${count(ofKind.length, "more", "more")} in ${count(files.length, "other file")}${files.length > 2 ? ", such as" : ":"} ${some}.`,
    };
  });
  const inOrder = groupBy(shown, ({ file = "" }) => file).flatMap((inFile) =>
    inFile.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  );
  return [...inOrder, ...remainders];
}

/** Rows of how often each kind of error and warning came up, errors first. */
export function tallyProblems(problems: readonly Problem[]): string[][] {
  const kinds = groupBy(
    problems.filter(({ severity }) => severity !== "note"),
    kindOf,
  );
  kinds.sort((a, b) => compareText(a[0]!.severity, b[0]!.severity) || b.length - a.length);
  return kinds.map((ofKind) => [
    String(ofKind.length).padStart(6),
    kindOf(ofKind[0]!),
    `in ${count(new Set(ofKind.map(({ file }) => file)).size, "file")}`,
  ]);
}
