import { count, quote, TfmError } from "@tfm/core";
import { partStart } from "@tfm/core/internal";
import { type Signal, type SignalSource, toSignal } from "@tfm/dsp";
import type { Member } from "./members.js";
import { copySignal, isFile, type MemberSignal } from "./sources.js";
import type { TimeInformation } from "./time-information.js";

/** Copies of a member's signals. Each carries its rate or times, ready for a spectrogram. */
export interface MemberSignals {
  readonly name: string;
  readonly signals: readonly MemberSignal[];
  /** In Hz, if all its signals have the same. */
  readonly sampleRate?: number;
}

function timed(signal: MemberSignal, { timing }: Member, kind: TimeInformation): MemberSignal {
  if (timing === undefined) return signal;
  if (typeof timing !== "number") return { ...signal, times: timing };
  // 1 / (1 / 49) is not 49.
  return {
    ...signal,
    sampleRate: kind === "sampleRate" ? timing : Number((1 / timing).toPrecision(15)),
  };
}

function described({ name }: Member, signals: readonly MemberSignal[]): MemberSignals {
  const sampleRate = signals[0]?.sampleRate;
  const isShared =
    sampleRate !== undefined && signals.every((signal) => signal.sampleRate === sampleRate);
  return { name, signals, ...(isShared && { sampleRate }) };
}

export function signalsInMemory(member: Member, kind: TimeInformation): MemberSignals {
  if (isFile(member.content)) {
    throw new TfmError(
      "signal-in-file",
      `The signals of ${quote(member.name)} are in a file. Use await readSignal().`,
    );
  }
  return described(
    member,
    member.content.map((signal) => copySignal(timed(signal, member, kind))),
  );
}

function memorySource(name: string, signal: Signal): SignalSource {
  const { real, imag, ...axes } = toSignal(signal);
  return {
    ...axes,
    name,
    length: real.length,
    channels: 1,
    complex: imag !== undefined,
    read: (start, end) =>
      Promise.resolve({
        ...axes,
        ...partStart(axes, start),
        real: real.slice(start, end),
        ...(imag && { imag: imag.slice(start, end) }),
      }),
  };
}

function channelsOf(source: SignalSource): SignalSource[] {
  const { name, length, complex, sampleRate, centerFrequency, startTime, startSample } = source;
  const shared = {
    name,
    length,
    complex,
    sampleRate,
    centerFrequency,
    startTime,
    startSample,
    channels: 1,
  };
  return Array.from({ length: source.channels }, (_, channel) => ({
    ...shared,
    read: (start, end) => source.read(start, end, channel),
  }));
}

export async function readSignals(member: Member, kind: TimeInformation): Promise<MemberSignals> {
  if (!isFile(member.content)) return signalsInMemory(member, kind);
  const signals = [];
  for (const source of (await member.content.open()).flatMap(channelsOf))
    signals.push(await source.read(0, source.length));
  return described(member, signals);
}

export async function openChannel(
  member: Member,
  kind: TimeInformation,
  channel: number,
): Promise<SignalSource> {
  const { name, content } = member;
  const signals = isFile(content) ? (await content.open()).flatMap(channelsOf) : content;
  const signal = signals[channel];
  if (!signal) {
    throw new TfmError(
      "invalid-channel",
      `${quote(name)} has no signal ${quote(channel)}. It has ${count(signals.length, "signal")}, counted from 0.`,
    );
  }
  return "read" in signal ? signal : memorySource(name, timed(signal, member, kind));
}
