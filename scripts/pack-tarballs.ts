// Packs the built packages into tarballs/, and says how to install each. Run it through pnpm.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { installLine, tarballName } from "./install-lines.js";
import { publicFolders, readManifest } from "./manifest.js";
import { linkToPackedManual } from "./pack-manual.js";

const folder = resolve("tarballs");
const manifests = publicFolders().map(readManifest);

// Those of an earlier version would be installed too, by tarballs/*.tgz.
for (const name of existsSync(folder) ? readdirSync(folder) : [])
  if (/^tfm-.*\.tgz$/.test(name)) rmSync(join(folder, name));

const filters = manifests.map(({ name }) => `--filter ${name}`).join(" ");
const { status, stdout, stderr } = spawnSync(`pnpm ${filters} pack --pack-destination tarballs`, {
  shell: true,
  encoding: "utf8",
});
if (status !== 0) {
  process.stderr.write(stdout + stderr);
  process.exit(status ?? 1);
}

for (const manifest of manifests)
  linkToPackedManual(join(folder, tarballName(manifest)), manifest.name);

console.log(`Packed ${manifests.length} packages. In your project, install the one that you need:`);
for (const manifest of manifests) {
  console.log(`\n# ${manifest.name}: ${manifest.description}`);
  console.log(installLine(manifest, manifests, folder));
}
