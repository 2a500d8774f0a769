// Checks every import in the packages' and apps' source against import-rules.ts, and that none is
// on a circle. Imports of types and on first use count too.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { importCircles } from "./import-circles.js";
import { importFault } from "./import-rules.js";

function refuse(fault: string): void {
  console.error(fault);
  process.exitCode = 1;
}

// The order of packages already rules out circles between them.
const graph = new Map<string, string[]>();
for (const group of ["packages", "apps"]) {
  for (const owner of readdirSync(group)) {
    const folder = `${group}/${owner}`;
    const manifest = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as {
      dependencies?: object;
      peerDependencies?: object;
    };
    const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const paths = readdirSync(`${folder}/src`, { recursive: true, encoding: "utf8" })
      .map((path) => path.replaceAll("\\", "/"))
      .filter(
        (path) => path.endsWith(".ts") && !path.endsWith(".test.ts") && !path.includes("fixtures/"),
      );
    for (const path of paths) {
      const file = `${folder}/src/${path}`;
      const imports = ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.map(({ fileName }) => fileName);
      for (const specifier of imports) {
        const fault = importFault(
          { owner, path, dependencies, isApp: group === "apps" },
          specifier,
        );
        if (fault !== undefined) refuse(`${file}: importing "${specifier}" ${fault}.`);
      }
      const neighbours = imports.filter((specifier) => specifier.startsWith("."));
      graph.set(
        file,
        neighbours.map((specifier) => posix.join(file, "..", specifier.replace(/\.js$/, ".ts"))),
      );
    }
  }
}
for (const circle of importCircles(graph))
  refuse(
    `A circle of imports: ${[...circle, circle[0]].join(" -> ")}. Move what they share below them.`,
  );
