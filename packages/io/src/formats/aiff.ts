import type { Problem } from "@tfm/core";
import { isAiff, readAiffHeader } from "../aiff/header.js";
import { frameBytes, interleavedReader } from "../interleaved.js";
import type { SignalFormat } from "../signal-format.js";
import { measureData } from "../wav/data-size.js";

export const aiff: SignalFormat = {
  name: "aiff",
  description: "AIFF and AIFF-C audio: PCM, float, µ-law or A-law",
  extensions: [".aif", ".aiff", ".aifc"],
  sniff: isAiff,
  async open(source, { sampleRate: givenRate }) {
    const file = source.name;
    const { layout, sampleRate, length, sound, offset, end } = await readAiffHeader(source);
    const frame = frameBytes(layout);
    const size = Math.max(0, sound.offset + sound.size - offset);
    const chunks = { bigEndian: true, end, data: { id: sound.id, offset, size } };
    const data = offset < source.size ? await measureData(source, chunks, frame) : undefined;
    const problems: Problem[] = data?.problems ?? [];
    let samples = data?.length ?? 0;
    if (problems.length === 0 && length !== samples) {
      // A sound chunk may be padded to a whole block, so the smaller count is the true one.
      if (length > 0 && length < samples) samples = length;
      else {
        const message = `The header counts ${length} samples, but its sound chunk holds ${samples}, which are read.`;
        problems.push({ file, severity: "warning", code: "inconsistent-header", message });
      }
    }
    if (sampleRate === undefined && givenRate === undefined) {
      const message = "The header gives no sample rate. Give it with --sample-rate.";
      problems.push({ file, severity: "warning", code: "no-sample-rate", message });
    }
    const reader = interleavedReader(source, layout, [{ start: 0, end: samples, offset }]);
    return { ...reader, sampleRate, problems };
  },
};
