import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { repositoryRoot } from "./environment.js";

const packages = join(repositoryRoot, "packages");

function exportedNames(path) {
  const { statements } = ts.createSourceFile(
    path,
    readFileSync(path, "utf8"),
    ts.ScriptTarget.Latest,
  );
  const names = statements.flatMap(({ exportClause, isTypeOnly }) =>
    exportClause.elements.map(
      (element) => element.name.text + (isTypeOnly || element.isTypeOnly ? " (type)" : ""),
    ),
  );
  return names.sort();
}

// Whatever is exported is supported for good, so each change shows up in review.
test.each(readdirSync(packages))("@tfm/%s exports what its exports.txt lists", async (name) => {
  const { exports } = JSON.parse(readFileSync(join(packages, name, "package.json"), "utf8"));
  const lines = Object.entries(exports)
    .filter(([, target]) => target["@tfm/source"])
    .flatMap(([entry, target]) => [
      `@tfm/${name}${entry.slice(1)}`,
      ...exportedNames(join(packages, name, target["@tfm/source"])).map((line) => `  ${line}`),
    ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(join(packages, name, "exports.txt"));
});
