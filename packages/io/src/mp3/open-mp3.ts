import { type ByteSource, count, listOf, type Problem } from "@tfm/core";
import { sliceSource } from "../bytes.js";
import { copyOverlap, damagedAt, placeOf } from "../compressed/samples.js";
import { betweenTags } from "../compressed/tags.js";
import type { SignalReader } from "../signal-format.js";
import { decodeFrames } from "./decode.js";
import { type FrameIndex, indexFrames } from "./frame-index.js";

/** In samples. Every Layer III decoder lags by this much. */
const DECODER_DELAY = 529;

/** The decoded samples to skip and to keep, as mpg123 counts them. */
function trim({ info, offsets, header }: FrameIndex) {
  const decoded = offsets.length * header.length;
  if (info?.frames === undefined) return { skipped: 0, length: decoded };
  const skipped = info.delay + DECODER_DELAY;
  const padding = offsets.length === info.frames ? Math.max(0, info.padding - DECODER_DELAY) : 0;
  return { skipped, length: Math.max(0, decoded - skipped - padding) };
}

function problemsOf(file: string, index: FrameIndex): Problem[] {
  const { header, info, offsets, gaps, ending } = index;
  const { skipped, length } = trim(index);
  const problems: Problem[] = [];
  const warn = (code: string, message: string) =>
    problems.push({ file, severity: "warning", code, message });
  const place = (frame: number) =>
    placeOf(Math.max(0, frame * header.length - skipped), header.sampleRate);
  const outcome = `The ${count(length, "sample")} in the file are read.`;
  const stated = info?.frames ?? offsets.length;
  if (gaps.length > 0) {
    const places = listOf(gaps, (gap) => `${count(gap.size, "byte")} at ${place(gap.frame)}`);
    const timing =
      gaps.length === 1 && info?.frames === offsets.length
        ? "The header gives its length, so later times are right."
        : "Its length is an estimate, so later times may be shifted.";
    warn(
      "damaged-recording",
      `Some bytes are not MP3 frames: ${places}. Between frames, silence takes their place. ${timing} Copy or export the file again.`,
    );
  } else if (offsets.length > stated) {
    warn(
      "inconsistent-header",
      `The header ends the sound at ${place(stated)}, but it goes on, as when files are joined. ${outcome}`,
    );
  }
  if (ending === "part of a frame" || (offsets.length < stated && gaps.length === 0)) {
    warn("truncated-recording", `The file is cut short, or frames were taken out. ${outcome}`);
  } else if (ending === "other bytes" && info?.frames !== offsets.length) {
    warn("damaged-recording", `What follows ${place(offsets.length)} is not MP3. ${outcome}`);
  }
  return problems;
}

export async function openMp3(file: ByteSource): Promise<SignalReader> {
  const tags = await betweenTags(file);
  const source = sliceSource(file, 0, tags.end);
  const index = await indexFrames(source, tags.start);
  const { sampleRate, length: frameLength } = index.header;
  const { skipped, length } = trim(index);
  return {
    length,
    channels: index.channels,
    complex: false,
    sampleRate,
    problems: problemsOf(source.name, index),
    async readInto({ real }, start, channel) {
      const from = Math.floor((skipped + start) / frameLength);
      const to = Math.ceil((skipped + start + real.length) / frameLength);
      for await (const { frame, channels } of decodeFrames(source, index, [from, to])) {
        const position = frame * frameLength - skipped;
        if (!channels) throw damagedAt(source.name, Math.max(start, position), sampleRate);
        copyOverlap(real, start, channels[channel]!, position);
      }
    },
  };
}
