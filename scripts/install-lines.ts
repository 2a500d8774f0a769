// The command that installs one package from tarballs, with all of tfm's that it needs.
import { join } from "node:path";
import type { Manifest } from "./manifest.js";

const shortName = ({ name }: Manifest) => name.replace("@tfm/", "");

/** As pnpm names it. */
export const tarballName = (manifest: Manifest): string =>
  `tfm-${shortName(manifest)}-${manifest.version}.tgz`;

/** The package and those of `all` that it depends on, directly or not. */
function withNeeds(manifest: Manifest, all: readonly Manifest[]): Manifest[] {
  const needed = new Set([manifest]);
  for (const { dependencies = {} } of needed)
    for (const other of all) if (other.name in dependencies) needed.add(other);
  return all.filter((other) => needed.has(other));
}

const forPosixShell = (path: string) =>
  /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;

/** For bash, zsh and fish. Windows' shells expand no braces, and get each path in full. */
export function installLine(
  manifest: Manifest,
  all: readonly Manifest[],
  folder: string,
  platform: string = process.platform,
): string {
  const needed = withNeeds(manifest, all);
  const paths = needed.map((each) => join(folder, tarballName(each)));
  if (platform === "win32") return `npm install ${paths.map((path) => `"${path}"`).join(" ")}`;
  const isOneVersion = needed.every(({ version }) => version === manifest.version);
  if (needed.length === 1 || !isOneVersion)
    return `npm install ${paths.map(forPosixShell).join(" ")}`;
  const names = needed.map(shortName).join(",");
  return `npm install ${forPosixShell(folder)}/tfm-{${names}}-${manifest.version}.tgz`;
}
