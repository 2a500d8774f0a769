import { type ByteSource, quote, TfmError } from "@tfm/core";
import { isArchive, openArchive } from "../sigmf/archive.js";
import { readDataset } from "../sigmf/dataset.js";
import { readMetadata } from "../sigmf/metadata.js";
import type { OpenCompanion, SignalFormat } from "../signal-format.js";

const META = ".sigmf-meta";
const DATA = ".sigmf-data";

const hasExtension = (name: string, extension: string) => name.toLowerCase().endsWith(extension);

/** The file name of the pair's other half, whose extension is in capitals if this one's is. */
function companionName({ name }: ByteSource, extension: string): string {
  const stem = name
    .split(/[/\\]/)
    .at(-1)!
    .replace(/\.[^.]*$/, "");
  return stem + (/\.SIGMF-[A-Z]+$/.test(name) ? extension.toUpperCase() : extension);
}

function missing(source: ByteSource, role: string, name: string): TfmError {
  const message = `Its ${role} file ${quote(name)} was not found. Put both files in one folder.`;
  return new TfmError("missing-companion", message, { file: source.name });
}

async function openByMeta(meta: ByteSource, openCompanion: OpenCompanion) {
  const metadata = await readMetadata(meta);
  const name = metadata.dataset ?? companionName(meta, DATA);
  const data = await openCompanion(name);
  if (data) return readDataset(data, metadata);
  if (!metadata.metadataOnly) throw missing(meta, "data", name);
  const message = `This metadata comes without samples ("core:metadata_only"). Put ${quote(name)} beside it, or name another recording.`;
  throw new TfmError("metadata-only", message, { file: meta.name });
}

async function openByData(data: ByteSource, openCompanion: OpenCompanion) {
  const name = companionName(data, META);
  const meta = await openCompanion(name);
  if (!meta) throw missing(data, "metadata", name);
  return readDataset(data, await readMetadata(meta));
}

export const sigmf: SignalFormat<{ readonly recording?: string }> = {
  name: "sigmf",
  description: "A SigMF radio recording, by its metadata, its data file or its archive",
  extensions: [META, DATA, ".sigmf"],
  options: {
    recording: { type: "string", description: "The recording to read, in an archive of several" },
  },
  sniff: (head, name) =>
    hasExtension(name, META) || hasExtension(name, DATA) || isArchive(head, name),
  async open(source, { openCompanion, options }) {
    if (hasExtension(source.name, META)) return openByMeta(source, openCompanion);
    if (hasExtension(source.name, DATA)) return openByData(source, openCompanion);
    return (await openArchive(source, options.recording)) ?? openByData(source, openCompanion);
  },
};
