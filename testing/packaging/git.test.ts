// The README's installs from git, of the committed HEAD.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { repositoryRoot } from "../environment.js";
import { writeFieldwork } from "./strict-project.js";
import { expectWorkingCommand, exportForModel, run, userProjects } from "./user.js";

const newProject = userProjects();
const address = `git+${pathToFileURL(repositoryRoot).href.replace(/\/$/, "")}`;

test("an install into a project gives a command with no dependencies, and its licences", async () => {
  const folder = newProject("local");
  await run(folder, "npm", "install", address);
  await expectWorkingCommand(join(folder, "node_modules/.bin/tfm"), folder);
  const installed = readdirSync(join(folder, "node_modules"));
  expect(installed.filter((name) => !name.startsWith("."))).toEqual(["tfm"]);
  const notices = readFileSync(join(folder, "node_modules/tfm/dist/ThirdPartyNotices.txt"), "utf8");
  expect(notices).toContain("mpg123 (LGPL-2.1");
});

test("a global install gives a command, which runs a model", async () => {
  const folder = newProject("global");
  const prefix = join(folder, "prefix");
  await run(folder, "npm", "install", "--global", address, "--prefix", prefix);
  const tfm = join(prefix, "bin/tfm");
  await expectWorkingCommand(tfm, folder);
  const work = join(folder, "work");
  writeFieldwork(work);
  await exportForModel(tfm, work);
  expect(
    await run(work, tfm, "predict", "model.onnx", "fieldwork", "--like", "set", "--out", "found"),
  ).toContain("Wrote 1 label file");
});
