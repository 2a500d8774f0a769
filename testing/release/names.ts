// Every name that a user's program, script or config may hold, a line each.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildProgram } from "../../apps/cli/src/program.js";
import type { PackageApi } from "../api.js";
import { repositoryRoot } from "../environment.js";

export const RELEASED_NAMES = join(repositoryRoot, "testing/release/fixtures/names.txt");

export const releasedNames = (): string[] =>
  readFileSync(RELEASED_NAMES, "utf8").trim().split("\n");

function exportedNames(api: ReadonlyMap<string, PackageApi>): string[] {
  const entries = [...api.values()].flatMap(({ entries }) => [...entries]);
  return entries.flatMap(([entry, items]) =>
    items.flatMap(({ name, signature, members }) => [
      `${entry} ${/^(function|const|class) /.test(signature) ? "value" : "type"} ${name}`,
      ...members.map((member) => `${entry} member ${name}.${member}`),
    ]),
  );
}

function flagNames(): string[] {
  const ignore = () => undefined;
  const { commands } = buildProgram({ out: ignore, err: ignore, progress: ignore }, ignore);
  return commands.flatMap((command) =>
    command.options.map(
      ({ long = "", required }) => `tfm ${command.name()} ${long}${required ? " VALUE" : ""}`,
    ),
  );
}

/** The config's own tests hold this schema to what its reader accepts. */
function configKeys(): string[] {
  const path = join(repositoryRoot, "packages/project/schema/tfm.config.schema.json");
  const { properties } = JSON.parse(readFileSync(path, "utf8")) as { properties: object };
  return Object.keys(properties).map((key) => `tfm.config.json ${key}`);
}

export const currentNames = (api: ReadonlyMap<string, PackageApi>): string[] => [
  ...exportedNames(api),
  ...flagNames(),
  ...configKeys(),
];
