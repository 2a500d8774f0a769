import { expect, test } from "vitest";
import { importFault } from "./import-rules.js";

const faultOf = (path, specifier) =>
  importFault(
    { owner: "mask", path, dependencies: ["@tfm/core", "@tfm/io"], isApp: false },
    specifier,
  );

test.each([
  ["a.ts", "@tfm/io", "order of packages"],
  ["a.ts", "@tfm/dsp", "dependencies"],
  ["a.ts", "vscode", "dependencies"],
  ["a.ts", "node:fs", "needs Node"],
  ["a.ts", "@tfm/core/node", "needs Node"],
  ["index.ts", "./node/files.js", "needs Node"],
  ["a.ts", "../../dsp/src/grid.js", "leaves its package"],
])("%s may not import %s", (path, specifier, words) =>
  expect(faultOf(path, specifier)).toContain(words),
);

test.each([
  ["a.ts", "@tfm/core"],
  ["node/a.ts", "@tfm/core/node"],
  ["formats/a.ts", "../b.js"],
])("%s may import %s", (path, specifier) => expect(faultOf(path, specifier)).toBeUndefined());

test.each(["vscode", "@tfm/cli", "@tfm/core/node"])("the extension may import %s", (specifier) => {
  const dependencies = ["@tfm/cli", "@tfm/core"];
  const importer = { owner: "vscode", path: "host/a.ts", dependencies, isApp: true };
  expect(importFault(importer, specifier)).toBeUndefined();
});
