// Other ways to read a recording's samples. None copies more than the range that is asked for.
import { count, TfmError } from "@tfm/core";
import { partStart } from "@tfm/core/internal";
import type { Signal } from "@tfm/dsp";
import type { Recording } from "@tfm/io";

function requireChannel({ name, channels }: Recording, channel: number): void {
  if (Number.isInteger(channel) && channel >= 0 && channel < channels) return;
  const message = `There is no channel ${channel}. Read in this way, the recording has ${count(channels, "channel")}, counted from 0.`;
  throw new TfmError("invalid-channel", message, { file: name });
}

/** Each two channels as I and Q of one. A recording that is complex already stays as it is. */
export function asIq(recording: Recording): Recording {
  if (recording.complex) return recording;
  if (recording.channels % 2 !== 0) {
    const message = `--iq takes two channels as I and Q, and this recording has ${count(recording.channels, "channel")}. Leave --iq out, or add --no-iq.`;
    throw new TfmError("not-iq", message, { file: recording.name });
  }
  const paired: Recording = {
    ...recording,
    channels: recording.channels / 2,
    complex: true,
    async read(start, end, channel = 0, reuse) {
      requireChannel(paired, channel);
      const inPhase = await recording.read(start, end, 2 * channel, reuse);
      const spare = reuse?.imag && { real: reuse.imag };
      const quadrature = await recording.read(start, end, 2 * channel + 1, spare);
      return { ...inPhase, imag: quadrature.real };
    },
  };
  return paired;
}

/** A recording that is stored `factor` times slower than it was, at its true rate. */
export function inRealTime(recording: Recording, factor: number): Recording {
  if (factor === 1 || recording.sampleRate === undefined) return recording;
  const sampleRate = recording.sampleRate * factor;
  return {
    ...recording,
    sampleRate,
    read: async (start, ...rest) => ({
      ...(await recording.read(start, ...rest)),
      sampleRate,
      ...partStart({ sampleRate }, start),
    }),
  };
}

const partsOf = ({ real, imag }: Signal) => (imag ? [real, imag] : [real]);

/** The mean of all channels, as channel 0 of a recording that has no other. */
export function asMix(recording: Recording): Recording {
  const { channels } = recording;
  if (channels === 1) return recording;
  const mixed: Recording = {
    ...recording,
    channels: 1,
    async read(start, end, channel = 0, reuse) {
      requireChannel(mixed, channel);
      const mean = await recording.read(start, end, 0, reuse);
      let other: Signal | undefined;
      for (let next = 1; next < channels; next++) {
        const added = partsOf((other = await recording.read(start, end, next, other)));
        const divisor = next === channels - 1 ? channels : 1;
        partsOf(mean).forEach((sum, part) => {
          const samples = added[part]!;
          for (let i = 0; i < sum.length; i++) sum[i] = (sum[i]! + samples[i]!) / divisor;
        });
      }
      return mean;
    },
  };
  return mixed;
}

/** Which of these views a result was made from, for its record. Those that are not in use have no key. */
export function readingOf({
  channel,
  iq,
  timeExpansion = 1,
}: {
  readonly channel?: number | "mix";
  readonly iq?: boolean;
  readonly timeExpansion?: number;
}): { mix?: true; iq?: true; timeExpansion?: number } {
  return {
    ...(channel === "mix" && { mix: true }),
    ...(iq && { iq }),
    ...(timeExpansion !== 1 && { timeExpansion }),
  };
}
