import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFiles } from "@tfm/core/node";
import type { Figure } from "@tfm/render";

/** The folder given on the command line, or else examples/out. */
export const outputFolder = process.argv[2] ?? fileURLToPath(new URL("out", import.meta.url));

export async function saveFigure(name: string, figure: Figure): Promise<void> {
  const path = join(outputFolder, `${name}.png`);
  await writeFiles({ [path]: await figure.toPng() });
  console.error(`Wrote ${path}`);
}
