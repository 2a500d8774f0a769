import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { installLine } from "./install-lines.js";

const all = [
  { name: "@tfm/a", version: "1.0.0", dependencies: { other: "1" } },
  { name: "@tfm/b", version: "1.0.0", dependencies: { "@tfm/a": "1" } },
  { name: "@tfm/c", version: "1.0.0", dependencies: { "@tfm/b": "1" } },
];
const folder = "/Ann's work/$x";
const paths = ["a", "b", "c"].map((name) => `${folder}/tfm-${name}-1.0.0.tgz`);

test.each([0, 1, 2])("bash reads the line of package %d as it and what it needs", (index) => {
  const line = installLine(all[index], all, folder, "linux");
  const printing = line.replace("npm install", "printf '%s\\n'");
  const words = execFileSync("bash", ["-c", printing], { encoding: "utf8" });
  expect(words.trimEnd().split("\n")).toEqual(paths.slice(0, index + 1));
});

test("Windows gets no braces", () => {
  expect(installLine(all[1], all, folder, "win32")).toBe(`npm install "${paths[0]}" "${paths[1]}"`);
});
