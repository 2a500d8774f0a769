/** What each file imports. Files that are no key import nothing. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>;

/** The shortest chain of imports from `start` back to it, without the repeat at its end. */
function circleThrough(start: string, graph: ImportGraph): string[] | undefined {
  // The map grows while it is read, which makes the search breadth first.
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return chain;
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

/** Circles of imports, the shortest first, such that every file on any circle is on one of them. */
export function importCircles(graph: ImportGraph): string[][] {
  const circles = [...graph.keys()]
    .map((file) => circleThrough(file, graph))
    .filter((circle) => circle !== undefined)
    .sort((a, b) => a.length - b.length);
  const named = new Set<string>();
  return circles.filter((circle) => {
    const isNew = !named.has(circle[0]!);
    if (isNew) for (const file of circle) named.add(file);
    return isNew;
  });
}
