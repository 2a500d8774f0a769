import { type ByteSource, count, type Problem } from "@tfm/core";
import { copyOverlap, damagedAt, placeOf } from "../compressed/samples.js";
import { scanner } from "../compressed/scan.js";
import { lastFrame } from "../compressed/seek.js";
import type { SignalReader } from "../signal-format.js";
import { decodePages } from "./decode.js";
import { readHeaders } from "./headers.js";
import { oggFraming, type Page } from "./page.js";
import { readTimeline } from "./timeline.js";

export async function openOgg(source: ByteSource): Promise<SignalReader> {
  const file = source.name;
  const scan = scanner(source, oggFraming);
  const headers = await readHeaders(source, scan);
  const { serial, serials, channels, sampleRate, offset } = headers;

  const isOwn = (page: Page) => page.serial === serial && page.granule >= 0;
  const final = await lastFrame(scan, offset, source.size);
  const last = final && isOwn(final) ? final : await lastFrame(scan, offset, source.size, isOwn);
  if (!last) throw damagedAt(file, 0, sampleRate);
  const timeline = await readTimeline(source, scan, headers, last);
  const { length } = timeline;

  const problems: Problem[] = [];
  if (!serials.has(final!.serial)) {
    const message = `Another stream is chained on at ${placeOf(length, sampleRate)}, and only the first is read. Convert the file to WAV or FLAC to read all.`;
    problems.push({ file, severity: "warning", code: "chained-streams", message });
  } else if (!last.isLast) {
    const message = `The file is cut short, or its end is damaged. The ${count(length, "sample")} in the file are read.`;
    problems.push({ file, severity: "warning", code: "truncated-recording", message });
  }
  return {
    length,
    channels,
    complex: false,
    sampleRate,
    problems,
    async readInto({ real }, start, channel) {
      const point = await timeline.seek(start);
      let position = point?.sample ?? timeline.start;
      for await (const { page, samples } of decodePages(scan, headers, channel, point?.offset)) {
        const end = position + samples.length;
        if (!timeline.agrees(page, end)) break;
        copyOverlap(real, start, samples, position);
        position = end;
        if (position >= start + real.length) return;
      }
      throw damagedAt(file, Math.max(0, position), sampleRate);
    },
  };
}
