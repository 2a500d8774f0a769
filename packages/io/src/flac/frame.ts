import type { Framing } from "../compressed/scan.js";
import { type Body, readBody } from "./body.js";
import { type FlacHeader, readHeader } from "./header.js";
import { readBodyOnKernel, usualSizeLimit } from "./kernel-body.js";
import type { StreamInfo } from "./stream-info.js";

/** Only decoding finds a frame's end. `onFrame` gets the result at once, before another read takes its memory. */
export function flacFraming(
  info: StreamInfo,
  onFrame?: (header: FlacHeader, body: Body) => void,
): Framing<FlacHeader> {
  return {
    firstByte: 0xff,
    lookahead: Math.max(usualSizeLimit(info.longestBlock, info), info.largestFrame),
    parse(window, at) {
      if (window[at + 1]! >> 1 !== 0x7c) return undefined;
      const bytes = window.subarray(at);
      const header = readHeader(bytes, info);
      if (!header) return undefined;
      const body = readBodyOnKernel(bytes, header, info) ?? readBody(bytes, header, info);
      if (!body) return "damaged";
      onFrame?.(header, body);
      return { ...header, size: body.size };
    },
  };
}
