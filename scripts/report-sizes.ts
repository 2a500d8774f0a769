// Prints the rows of the table of sizes in docs/packages.md.
import { bundleSize } from "./bundle-size.js";
import { publicFolders, readManifest } from "./manifest.js";

for (const folder of publicFolders().filter((path) => path.startsWith("packages/"))) {
  const { name, exports } = readManifest(folder);
  // One with only a /node entry has no size in a browser.
  if (!Object.hasOwn(exports as object, ".")) continue;
  const { atStart, whole } = await bundleSize(name, folder);
  const sizes = [atStart.minified, atStart.gzipped, whole.gzipped];
  console.log(`| \`${name}\` | ${sizes.map((bytes) => (bytes / 1000).toFixed(1)).join(" | ")} |`);
}
