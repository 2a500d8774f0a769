import type { ByteSource } from "@tfm/core";
import { frameBytes, type FrameLayout, interleavedReader } from "./interleaved.js";
import type { SignalReader } from "./signal-format.js";

/** Reads by range where channels of `length` samples follow each other, from byte `offset` on. */
export function planarReader(
  source: ByteSource,
  layout: FrameLayout,
  length: number,
  offset: number,
): SignalReader {
  const plane = { ...layout, channels: 1 };
  const readerOf = (channel: number) =>
    interleavedReader(source, plane, [
      { start: 0, end: length, offset: offset + channel * length * frameBytes(plane) },
    ]);
  return {
    ...readerOf(0),
    channels: layout.channels,
    readInto: (target, start, channel) => readerOf(channel).readInto(target, start, 0),
  };
}

/** A complex signal whose two parts are stored apart. */
export function joinParts(real: SignalReader, imag: SignalReader): SignalReader {
  return {
    ...real,
    complex: true,
    async readInto(target, start, channel) {
      await real.readInto({ real: target.real }, start, channel);
      await imag.readInto({ real: target.imag! }, start, channel);
    },
  };
}
