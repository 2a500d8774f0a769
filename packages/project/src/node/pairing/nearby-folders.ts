import { basename, dirname, join, relative } from "node:path";

const LABEL_FOLDER =
  /label|annot|^ann$|select|table|raven|audacity|textgrid|detect|predict|result|^(?:txt|csv|json|xml)s?$/i;
const SIGNAL_FOLDER =
  /audio|wav|flac|mp3|ogg|record|sound|clip|signal|capture|media|^(?:data|raw|iq)$/i;
/** Among more neighbours than this, a folder's name must say what it holds. */
const FEW_FOLDERS = 4;
/** How far above a label file a tree of labels may part from its twin tree of recordings. */
const DEEPEST_TWIN = 3;

/**
 * Where people keep recordings apart from the labels in `folder` (absolute): one level down, one
 * up, in a sibling, or at the same place in a twin tree (labels/2021/site and audio/2021/site).
 */
export async function nearbyFolders(
  folder: string,
  subfoldersOf: (folder: string) => Promise<readonly string[]>,
): Promise<string[]> {
  const nearby = (await subfoldersOf(folder))
    .filter((name) => SIGNAL_FOLDER.test(name))
    .map((name) => join(folder, name));
  if (LABEL_FOLDER.test(basename(folder))) nearby.push(dirname(folder));
  for (
    let level = 0, branch = folder;
    level < DEEPEST_TWIN && dirname(branch) !== branch;
    level++, branch = dirname(branch)
  ) {
    const names = await subfoldersOf(dirname(branch));
    const isFew = level === 0 && names.length <= FEW_FOLDERS;
    const takesAny = isFew || LABEL_FOLDER.test(basename(branch));
    for (const name of names) {
      if (name !== basename(branch) && (takesAny || SIGNAL_FOLDER.test(name)))
        nearby.push(join(dirname(branch), name, relative(branch, folder)));
    }
  }
  return nearby;
}
