import { readFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { TfmError } from "@tfm/core";
import { fileError, writeFiles } from "@tfm/core/node";
import type { DatasetDescription } from "@tfm/dataset";
import { exportDataset } from "@tfm/dataset/node";
import type { Call } from "../call.js";
import { demoSet } from "../demo/demo-set.js";
import type { JsonFlag } from "../flags.js";
import { summarizeReport } from "../report-problems.js";
import { columns } from "../terminal.js";
import { tileTotal } from "./export.js";
import { writeMask } from "./mask.js";

const isLabelFile = (name: string) => name !== "README.txt" && /\.(txt|sigmf-meta)$/.test(name);

/** People edit the demo's labels to try things out, and a second run must not undo that. */
async function checkUntouched(path: string, content: string | Uint8Array): Promise<void> {
  const existing = await readFile(path).catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") throw fileError(cause, path);
  });
  if (existing && !existing.equals(Buffer.from(content))) {
    const message =
      "This file differs from the demo's own, and was left as it is. Remove it, or choose another folder with --out.";
    throw new TfmError("would-overwrite", message, { file: path });
  }
}

/** Only the demo's own training set is replaced, and not another that has its folder's name. */
async function isDemoExport(set: string, labelFiles: readonly string[]): Promise<boolean> {
  const stemOf = (path: string) => basename(path).split(".")[0];
  const stems = labelFiles.map(stemOf);
  try {
    const text = await readFile(join(set, "dataset.json"), "utf8");
    const { recordings } = JSON.parse(text) as DatasetDescription;
    return recordings.every(({ name }) => stems.includes(stemOf(name)));
  } catch {
    return false;
  }
}

export default async function demo({
  flags,
  terminal,
}: Call<JsonFlag & { out: string }>): Promise<void> {
  const recordings = join(flags.out, "recordings");
  const files = Object.entries(demoSet());
  for (const [name, content] of files) await checkUntouched(join(recordings, name), content);
  await writeFiles(
    Object.fromEntries(files.map(([name, content]) => [join(recordings, name), content])),
  );

  const labelFiles = files.map(([name]) => name).filter(isLabelFile);
  const withoutNotes = { ...terminal, err: () => undefined };
  const masks = [];
  for (const name of labelFiles) {
    masks.push(
      await writeMask(
        join(recordings, name),
        join(flags.out, "masks", name.split(".")[0]!),
        {},
        withoutNotes,
        terminal,
      ),
    );
  }
  // Bats and radio have bands of their own, so the training set is of the three choruses.
  const set = join(flags.out, "training-set");
  const choruses = labelFiles
    .filter((name) => name.includes("_dawn"))
    .map((name) => join(recordings, name));
  const { dataset } = await exportDataset(choruses, set, {
    tile: 3,
    tileOverlap: 25,
    band: [0, 12000],
    size: [256, 256],
    overwrite: await isDemoExport(set, choruses),
  });
  if (flags.json) {
    terminal.out(`${JSON.stringify({ out: flags.out, masks, dataset })}\n`);
    return;
  }

  const labels = join(recordings, labelFiles[0]!);
  terminal.out(`Generated ${masks.length} labelled recordings, and made a mask and a figure of each:
${columns(
  masks.map((mask) => [mask.files.at(-1)!, summarizeReport(mask.report)]),
  "  ",
)}
Exported the ${choruses.length} dawn choruses as a training set of ${tileTotal(dataset)} tiles:
  ${join(set, "index.html")}

The results are in ${resolve(flags.out)}. Open a figure, then try:
  tfm check ${recordings}
  tfm plot ${labels} --out boxes.svg --mask-format boundingbox
In a clone of the repository, write "npm start --" for "tfm". To look and label in a browser:
  tfm view ${recordings}
`);
}
