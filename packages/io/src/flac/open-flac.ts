import { type ByteSource, count, type Problem, TfmError } from "@tfm/core";
import { sliceSource } from "../bytes.js";
import { copyOverlap, damagedAt } from "../compressed/samples.js";
import { type Scan, scanner, type Span } from "../compressed/scan.js";
import { lastFrame, seeker, type SeekPoint } from "../compressed/seek.js";
import { betweenTags } from "../compressed/tags.js";
import type { SignalReader } from "../signal-format.js";
import { flacFraming } from "./frame.js";
import { type FlacHeader, LONGEST_HEADER, readHeader } from "./header.js";
import { readStreamInfo } from "./stream-info.js";

const ORDER_PROBES = 8;
/** Reads in order overlap by a window or so, which is a few frames. */
const REMEMBERED_FRAMES = 8;

/** Compares the samples in the frames with those in the header, which may be 0 for unknown. */
function lengthProblems(
  file: string,
  length: number,
  stated: number,
  hasSpareBytes: boolean,
): Problem[] {
  const warn = (code: string, cause: string): Problem[] => [
    {
      file,
      severity: "warning",
      code,
      message: `${cause} The ${count(length, "sample")} in the file are read.`,
    },
  ];
  const promise = `its header promises ${count(stated, "sample")}.`;
  if (stated === 0) {
    return hasSpareBytes ? warn("truncated-recording", "The file ends inside a frame.") : [];
  }
  if (length < stated)
    return warn("truncated-recording", `The file is cut short, or its end is damaged: ${promise}`);
  return length > stated ? warn("unfinished-header", `The file is too long: ${promise}`) : [];
}

/** Seeking relies on rising frame numbers, which start again where files were joined. */
async function checkOrder(
  file: string,
  scan: Scan<FlacHeader>,
  start: number,
  last: FlacHeader & Span,
) {
  const step = Math.ceil((last.offset - start) / ORDER_PROBES);
  let later = last.number;
  for (let to = last.offset; to > start; to -= step) {
    const { value: frame } = await scan(Math.max(start, to - step), to).next();
    if (frame && frame.number >= later) {
      const message = `Frame numbers start again after byte ${frame.offset}, as when FLAC files are joined end to end. Use the separate files, or convert this one to WAV.`;
      throw new TfmError("invalid-flac", message, { file });
    }
    later = frame?.number ?? later;
  }
}

/** Frames carry their own numbers and checksums, so neither a seek table nor an index is needed. */
export async function openFlac(file: ByteSource): Promise<SignalReader> {
  const tags = await betweenTags(file);
  const source = sliceSource(file, 0, tags.end);
  const info = await readStreamInfo(source, tags.start);
  const { sampleRate, channels, depth, offset } = info;
  const scan = scanner(source, flacFraming(info));

  const first = readHeader(await source.read(offset, offset + LONGEST_HEADER), info);
  const blockLength = first?.length ?? info.longestBlock;
  const numberOf = ({ number, isVariable }: FlacHeader) => number * (isVariable ? 1 : blockLength);
  // A piece that was cut from a longer stream keeps its frames' numbers.
  const origin = first ? numberOf(first) : 0;
  const startOf = (frame: FlacHeader) => numberOf(frame) - origin;
  const seek = seeker(scan, offset, source.size, startOf);

  const last = await lastFrame(scan, offset, source.size);
  if (last) await checkOrder(source.name, scan, offset, last);
  const length = last ? Math.max(0, startOf(last) + last.length) : 0;
  const hasSpareBytes = last !== undefined && last.offset + last.size < source.size;
  /** The last frames of the last read, and the one after them. */
  let recent: readonly SeekPoint[] = [];
  async function pointBefore(sample: number): Promise<SeekPoint> {
    const known = recent.findLast((point) => point.sample <= sample);
    if (known && sample < known.sample + blockLength) return known;
    return (await seek(sample)) ?? { offset, sample: 0 };
  }

  return {
    length,
    channels,
    complex: false,
    sampleRate,
    precision: depth > 24 ? "double" : "single",
    problems: lengthProblems(source.name, length, info.length, hasSpareBytes),
    async readInto({ real }, start, channel) {
      const end = start + real.length;
      const points = [await pointBefore(start)];
      let { sample: position } = points[0]!;
      const framing = flacFraming(info, (header, { samplesOf }) =>
        copyOverlap(real, start, samplesOf(channel), startOf(header)),
      );
      const likelySize = Math.ceil(((end - position) / length) * source.size);
      for await (const frame of scanner(source, framing, likelySize)(points[0]!.offset)) {
        if (startOf(frame) !== position) break;
        position += frame.length;
        points.push({ offset: frame.offset + frame.size, sample: position });
        if (points.length > REMEMBERED_FRAMES) points.shift();
        if (position >= end) break;
      }
      if (position < end) throw damagedAt(source.name, position, sampleRate);
      recent = points;
    },
  };
}
