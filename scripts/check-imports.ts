// Checks every import in the packages' and apps' source against import-rules.ts.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { importFault } from "./import-rules.js";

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
      for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
        const fault = importFault({ owner, path, dependencies, isApp: group === "apps" }, fileName);
        if (fault === undefined) continue;
        console.error(`${file}: importing "${fileName}" ${fault}.`);
        process.exitCode = 1;
      }
    }
  }
}
