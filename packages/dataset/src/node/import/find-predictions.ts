import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { count, listOf, type Problem, quote, TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { decodeHead, HEAD_LENGTH } from "@tfm/core/text";
import { extensionOf, stemOf } from "@tfm/project/internal";
import { type FoundFile, walk, type WalkOptions } from "@tfm/project/internal/node";
import type { ManifestEntry } from "../../description.js";
import type { TileIndex } from "../../import/prediction.js";

/** By precedence: a run's folder may hold the same predictions twice, and pictures of them. */
const KINDS = { yolo: ".txt", coco: ".json", npy: ".npy", png: ".png" } as const;

const CLASS_LIST = "classes.txt";

export interface PredictionFiles {
  readonly kind: keyof typeof KINDS;
  /** A COCO file has no one tile. */
  readonly files: readonly { readonly path: string; readonly tile?: ManifestEntry }[];
  /** Whether they are the export's own labels. */
  readonly areOwn: boolean;
  /** The classes.txt that says which class each number is, if there is one. */
  readonly classList?: string;
}

async function isCoco({ path, isNamed }: FoundFile): Promise<boolean> {
  if (isNamed) return true;
  const head = decodeHead(await (await fileSource(path)).read(0, HEAD_LENGTH)) ?? "";
  return /"(?:image_id|annotations|categories|file_name)"\s*:|^\s*\[\s*\]\s*$/.test(head);
}

/** The files of one kind, and those of them that are about the export's tiles. */
interface Candidates {
  readonly kind: PredictionFiles["kind"];
  readonly all: readonly FoundFile[];
  readonly usable: ReadonlySet<FoundFile>;
}

/** Labelling tools put their own words around a name, as in `17b2-ID.txt` and `ID_png.rf.9c.txt`. */
function tileOf({ path }: FoundFile, { byId }: TileIndex): ManifestEntry | undefined {
  const stem = stemOf(basename(path));
  const [, upToId = ""] =
    /^(.*_c\d+(?:t\d+)?_\d{6,})(?:[._-](?:png|jpe?g)(?:\.rf\.\w+)?)?$/i.exec(stem) ?? [];
  return (
    byId.get(stem) ?? byId.get(upToId) ?? byId.get(upToId.replace(/^[\da-f]{4,}(?:-|__)/i, ""))
  );
}

const exampleTile = ({ byId }: TileIndex) => quote(byId.keys().next().value);

/** In order of precedence, without the kinds that have no usable file. */
async function sortByKind(files: readonly FoundFile[], index: TileIndex): Promise<Candidates[]> {
  const kinds: Candidates[] = [];
  for (const [kind, extension] of Object.entries(KINDS) as [PredictionFiles["kind"], string][]) {
    const all = files.filter(({ name }) => extensionOf(name) === extension);
    const usable = new Set<FoundFile>();
    for (const file of all)
      if (kind === "coco" ? await isCoco(file) : tileOf(file, index)) usable.add(file);
    if (usable.size > 0) kinds.push({ kind, all, usable });
  }
  return kinds;
}

function passedOver(
  { path: file }: FoundFile,
  kind: PredictionFiles["kind"],
  index: TileIndex,
): Problem {
  if (kind === "coco") {
    const message = "Passed over, as it holds no COCO results.";
    return { severity: "warning", code: "not-predictions", message, file };
  }
  const message = `Passed over, as no tile has this name. Tiles have names such as ${exampleTile(index)}.`;
  return { severity: "warning", code: "unknown-tile", message, file };
}

/** Throws if two files are about one tile. */
function withTiles({ kind, usable }: Candidates, index: TileIndex): PredictionFiles["files"] {
  const firstFiles = new Map<ManifestEntry | undefined, string>();
  return Array.from(usable, (file) => {
    const tile = kind === "coco" ? undefined : tileOf(file, index);
    if (tile && firstFiles.has(tile)) {
      const message = `${quote(firstFiles.get(tile))} is about the same tile. Name the folder of one run.`;
      throw new TfmError("repeated-tile", message, { file: file.path });
    }
    firstFiles.set(tile, file.name);
    return { path: file.path, tile };
  });
}

/** Among the files, or else in the folder of the first, or above that as Label Studio has it. */
function classListOf(
  all: readonly FoundFile[],
  first: string,
  problems: Problem[],
): string | undefined {
  const file =
    all.find(({ path }) => basename(path) === CLASS_LIST)?.path ??
    [".", ...(basename(dirname(first)) === "labels" ? [".."] : [])]
      .map((folder) => join(dirname(first), folder, CLASS_LIST))
      .find((path) => existsSync(path));
  const message = "The classes are numbered as in this file.";
  if (file !== undefined) problems.push({ severity: "note", code: "class-list", message, file });
  return file;
}

/** The predictions at `path`, which are all of one kind. */
export async function findPredictions(
  path: string,
  index: TileIndex & { readonly folder: string },
  problems: Problem[],
  { abortSignal }: WalkOptions,
): Promise<PredictionFiles> {
  const all = await walk(path, {
    includeSubfolders: true,
    readsExport: true,
    abortSignal,
    problems,
  });
  const [root, home] = await Promise.all([realpath(path), realpath(index.folder)]);
  const ownLabels = new Set(
    Array.from(index.byId.values(), ({ files }) => join(home, String(files.labels ?? files.mask))),
  );
  const isOwn = ({ name, isNamed }: FoundFile) => ownLabels.has(isNamed ? root : join(root, name));
  const isExport = all.some(({ name }) => name === "manifest.jsonl");
  const mayBePrediction = ({ name, path }: FoundFile) =>
    !(isExport && /^(?:images|maps)\//.test(name)) && basename(path) !== CLASS_LIST;
  const found = all.filter(root === home ? isOwn : mayBePrediction);

  const [chosen, ...others] = await sortByKind(found, index);
  if (!chosen) {
    // A YOLO model that finds nothing writes nothing.
    if (root !== home && found.length === 0) return { kind: "yolo", files: [], areOwn: false };
    const seen = found.length > 0 ? ` Found ${listOf(found.map(({ name }) => name))}.` : "";
    const message = `There are no COCO results here, and no .txt, .png or .npy file named after a tile such as ${exampleTile(index)}.${seen} Check the path and --dataset.`;
    throw new TfmError("no-predictions", message, { file: path });
  }
  for (const { kind, usable } of others) {
    const message = `Read the ${KINDS[chosen.kind]} files, and passed over ${count(usable.size, `${KINDS[kind]} file`)}. To read those, name them or a folder of their own.`;
    problems.push({ severity: "note", code: "other-predictions", message, file: path });
  }
  for (const file of chosen.all)
    if (!chosen.usable.has(file)) problems.push(passedOver(file, chosen.kind, index));
  return {
    kind: chosen.kind,
    files: withTiles(chosen, index),
    areOwn: [...chosen.usable].every(isOwn),
    classList: chosen.kind === "yolo" ? classListOf(all, chosen.all[0]!.path, problems) : undefined,
  };
}
