// mpg123-decoder's own `decode` copies both channels twice into new arrays, which with their
// collection takes a quarter of its time. So this calls the C functions behind it, and the
// package's version is pinned.
import type { MPEGDecoder } from "mpg123-decoder";

/** An array in the decoder's memory. */
interface Held<Values> {
  readonly ptr: number;
  readonly len: number;
  readonly buf: Values;
}

interface Internals {
  readonly _decoder: number;
  readonly _input: Held<Uint8Array>;
  /** The left channel's samples, and then the right one's. */
  readonly _output: Held<Float32Array>;
  readonly _samplesDecodedPtr: Held<Uint32Array>;
  readonly _sampleRatePtr: Held<Uint32Array>;
  readonly _errorStringPtr: Held<Uint32Array>;
  readonly _common: {
    readonly wasm: Record<"mpeg_decoder_feed" | "mpeg_decoder_read", (...args: number[]) => number>;
  };
}

const [NEED_MORE, NEW_FORMAT] = [-10, -11];

/** Decodes the next whole frames of a stream into the start of `channels`. Gives the number of samples, or NaN if it fails. */
export type Decode = (frames: Uint8Array, channels: readonly Float32Array[]) => number;

export async function startDecoder(): Promise<Decode> {
  const { MPEGDecoder } = await import("mpg123-decoder");
  const decoder = new MPEGDecoder({ enableGapless: false }) as MPEGDecoder & Internals;
  await decoder.ready;
  const { _decoder: handle, _input: input, _output: output, _samplesDecodedPtr: count } = decoder;
  const { wasm } = decoder._common;
  const results = [count.ptr, decoder._sampleRatePtr.ptr, decoder._errorStringPtr.ptr];
  return (frames, channels) => {
    let done = 0;
    for (let at = 0; at < frames.length; at += input.len) {
      const part = frames.subarray(at, at + input.len);
      input.buf.set(part);
      let status = wasm.mpeg_decoder_feed(handle, input.ptr, part.length);
      while (status !== NEED_MORE) {
        count.buf[0] = 0;
        status = wasm.mpeg_decoder_read(handle, output.ptr, output.len, ...results);
        const length = count.buf[0];
        if (![0, NEED_MORE, NEW_FORMAT].includes(status)) return NaN;
        for (const [i, channel] of channels.entries()) {
          if (done + length > channel.length) return NaN;
          channel.set(output.buf.subarray(i * length, (i + 1) * length), done);
        }
        done += length;
      }
    }
    return done;
  };
}
