import { count, type Problem, TfmError } from "@tfm/core";
import { frameBytes, interleavedReader } from "../interleaved.js";
import { checkChannels } from "../limits.js";
import { invalidNpy, isNpy, type NpyHeader, readNpyHeader } from "../npy/header.js";
import { planarReader } from "../planar.js";
import type { SignalFormat } from "../signal-format.js";

/** Samples lie along the longer axis, or the first if neither is. */
function orient({ shape, fortranOrder }: NpyHeader, file: string) {
  const axes = shape.length > 2 ? shape.filter((size) => size !== 1) : shape;
  if (shape.length === 0 || axes.length > 2) {
    const message = `The array has ${count(shape.length, "dimension")}, but a signal has 1, or 2 with channels. Save one signal a file.`;
    throw new TfmError("not-a-signal", message, { file });
  }
  const [rows = 1, columns = 1] = axes;
  const [length, channels] = rows >= columns ? [rows, columns] : [columns, rows];
  checkChannels(channels, file);
  const isPlanar = channels > 1 && rows >= columns === fortranOrder;
  return { length: channels === 0 ? 0 : length, channels, isPlanar };
}

export const npy: SignalFormat = {
  name: "npy",
  description: "A NumPy array of one or two dimensions",
  extensions: [".npy"],
  sniff: isNpy,
  async open(source) {
    const file = source.name;
    const header = await readNpyHeader(source);
    const { offset, shape } = header;
    const { length, channels, isPlanar } = orient(header, file);
    const layout = { ...header, channels: Math.max(channels, 1) };
    const present = Math.min(length, Math.floor((source.size - offset) / frameBytes(layout)));

    const problems: Problem[] = [];
    if (channels > 1) {
      const message = `The array of shape (${shape.join(", ")}) is read as ${count(channels, "channel")} of ${count(length, "sample")}.`;
      problems.push({ file, severity: "note", code: "array-orientation", message });
    }
    if (present < length) {
      if (isPlanar) throw invalidNpy(file, "it ends before its last channel does");
      const message = `The file ends after ${present} of ${count(length, "sample")}. Copy it again to get the rest.`;
      problems.push({ file, severity: "warning", code: "truncated-recording", message });
    }
    const reader = isPlanar
      ? planarReader(source, layout, length, offset)
      : interleavedReader(source, layout, [{ start: 0, end: present, offset }]);
    return { ...reader, problems };
  },
};
