import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

type Conditions = string | { readonly [condition: string]: Conditions };

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly private?: boolean;
  readonly exports: Conditions;
  readonly imports?: Conditions;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export const readManifest = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

const pathsIn = (conditions: Conditions = {}): string[] =>
  typeof conditions === "string" ? [conditions] : Object.values(conditions).flatMap(pathsIn);

/** Every file that `exports` and `imports` name, under any condition. */
export const entryPaths = ({ exports, imports }: Manifest): string[] => [
  ...pathsIn(exports),
  ...pathsIn(imports),
];

/** The folders of the packages that are made for npm, from the repository's root. */
export const publicFolders = (): string[] =>
  ["packages", "apps"]
    .flatMap((group) => readdirSync(group).map((name) => `${group}/${name}`))
    .filter((folder) => !readManifest(folder).private);
