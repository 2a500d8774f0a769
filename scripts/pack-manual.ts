// A README's links lead into the repository, which has no public address. So the manual travels in
// @tfm/core, which every other package needs, and the packed READMEs point there.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { create, extract } from "tar";

const LINK_OUT_OF_DOCS = /\[([^[\]]+)\]\(\.\.\/([^)#]+)[^)]*\)/g;

function rewrite(path: string, change: (text: string) => string): void {
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

/** Links to sources and examples, which stay behind, become their paths in words. */
function copyManual(folder: string): void {
  cpSync("docs", folder, { recursive: true });
  for (const page of readdirSync(folder).filter((name) => name.endsWith(".md")))
    rewrite(join(folder, page), (text) =>
      text.replace(LINK_OUT_OF_DOCS, "$1 (`$2` in tfm's repository)"),
    );
}

/** Rewrites a package's tarball. Runs in the repository's root. */
export function linkToPackedManual(tarball: string, packageName: string): void {
  const stage = mkdtempSync(join(tmpdir(), "tfm-pack-"));
  try {
    extract({ file: tarball, cwd: stage, sync: true });
    const holdsManual = packageName === "@tfm/core";
    if (holdsManual) copyManual(join(stage, "package/docs"));
    rewrite(join(stage, "package/README.md"), (text) =>
      text.replaceAll("](../../docs/", holdsManual ? "](docs/" : "](../core/docs/"),
    );
    // Files alone, in order and with npm's fixed date, so that equal packages have equal bytes.
    const files = readdirSync(stage, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name).slice(stage.length + 1))
      .sort();
    const mtime = new Date("1985-10-26T08:15:00Z");
    create({ file: tarball, cwd: stage, sync: true, gzip: true, portable: true, mtime }, files);
  } finally {
    rmSync(stage, { recursive: true });
  }
}
