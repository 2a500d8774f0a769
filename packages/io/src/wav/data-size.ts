import { type ByteSource, count, type Problem } from "@tfm/core";
import { textAt } from "../bytes.js";
import { chunkAt, fitsIn, UNKNOWN_SIZE, type WavChunks } from "./chunks.js";

type DataChunk = Omit<WavChunks, "format">;

/** What writers put where they cannot go back to fill in the size, as in a pipe. */
const isPlaceholder = (size: number) =>
  size === UNKNOWN_SIZE || (size > 0x7fff0000 && size <= 0x80000000);
/** Up to a disk block after the stated end is padding or a short tag, not sound. */
const LONGEST_PADDING = 4096;
const SIZE_FIELD_RANGE = 2 ** 32;

/** Whether samples go on past the stated size, as when a recorder loses power. */
async function continuesPastSize(source: ByteSource, { data, end, bigEndian }: DataChunk) {
  const dataEnd = data.offset + data.size + (data.size % 2);
  if (dataEnd >= source.size) return false;
  if (data.size > 0 && (end > dataEnd || source.size - dataEnd <= LONGEST_PADDING)) return false;
  if (/^(ID3|APET)/.test(textAt(await source.read(dataEnd, dataEnd + 4), 0))) return false;
  const next = await chunkAt(source, dataEnd, bigEndian);
  return !next || !fitsIn(source, next);
}

/** How many samples a WAV or AIFF file really holds, given the bytes in a frame. */
export async function measureData(
  source: ByteSource,
  chunks: DataChunk,
  frameBytes: number,
): Promise<{ length: number; problems: Problem[] }> {
  const { size, offset } = chunks.data;
  const available = source.size - offset;
  const framesIn = (bytes: number) => Math.floor(bytes / frameBytes);
  const repaired = (bytes: number, code: string, cause: string) => {
    const message = `${cause} The ${count(framesIn(bytes), "sample")} in the file are read.`;
    const problem: Problem = { file: source.name, severity: "warning", code, message };
    return { length: framesIn(bytes), problems: [problem] };
  };

  const wraps = Math.floor((available - size) / SIZE_FIELD_RANGE);
  const isUnfinished =
    size !== available &&
    (size === UNKNOWN_SIZE ||
      (size > available && isPlaceholder(size)) ||
      (await continuesPastSize(source, chunks)));
  if (isUnfinished) {
    const cause =
      "The header does not give the full length: the recorder was stopped early, wrote to a pipe, or went past 4 GB.";
    return repaired(available, "unfinished-header", cause);
  }
  if (wraps > 0) {
    const cause = "The file is longer than the 4 GB that its header can describe.";
    return repaired(size + wraps * SIZE_FIELD_RANGE, "unfinished-header", cause);
  }
  if (size > available) {
    const cause = `The file is cut short, perhaps by an interrupted copy or a full card: its header promises ${count(framesIn(size), "sample")}.`;
    return repaired(available, "truncated-recording", cause);
  }
  return { length: framesIn(size), problems: [] };
}
