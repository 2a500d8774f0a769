import type { Random } from "./random.js";

/** In Hz. */
export const RADIO_RATE = 1_000_000;

/** A transmission around 0 Hz, with a power of 1. */
export interface Burst {
  readonly value: string;
  /** In Hz. */
  readonly bandwidth: number;
  readonly real: Float32Array;
  readonly imag: Float32Array;
}

/** A constant envelope whose frequency in Hz is given for each sample in turn. */
function sweep(length: number, frequencyAt: (sample: number) => number) {
  const [real, imag] = [new Float32Array(length), new Float32Array(length)];
  let phase = 0;
  for (let i = 0; i < length; i++) {
    phase += (2 * Math.PI * frequencyAt(i)) / RADIO_RATE;
    real[i] = Math.cos(phase);
    imag[i] = Math.sin(phase);
  }
  return { real, imag };
}

/** LoRa-like: a preamble of up-chirps, two down-chirps, then chirps shifted by the payload. */
export function chirpPacket(spreadingFactor: number, payload: number, random: Random): Burst {
  const span = 125_000;
  const symbolLength = (2 ** spreadingFactor / span) * RADIO_RATE;
  const symbols = [
    ...Array.from({ length: 8 }, () => ({ slope: 1, shift: 0 })),
    ...Array.from({ length: 2 }, () => ({ slope: -1, shift: 0 })),
    ...Array.from({ length: payload }, () => ({ slope: 1, shift: random.between(0, 1) })),
  ];
  const samples = sweep(symbols.length * symbolLength, (i) => {
    const { slope, shift } = symbols[Math.floor(i / symbolLength)]!;
    return slope * span * (((i / symbolLength + shift) % 1) - 0.5);
  });
  return { value: "LoRa", bandwidth: 1.08 * span, ...samples };
}

/** Two tones with smoothed changes: an alternating preamble, then random bits. */
export function fskPacket(bitCount: number, random: Random): Burst {
  const [deviation, bitLength] = [20_000, 2000];
  const bits = Array.from({ length: bitCount }, (_, i) => (i < 8 ? i % 2 : random.whole(0, 1)));
  let frequency = 0;
  const samples = sweep(bitCount * bitLength, (i) => {
    const tone = bits[Math.floor(i / bitLength)] ? deviation : -deviation;
    return (frequency += (tone - frequency) / 100);
  });
  return { value: "FSK", bandwidth: 2.6 * deviation, ...samples };
}

/** QPSK on 48 subcarriers, with the centre left empty and symbols that fade into each other. */
export function ofdmPacket(symbolCount: number, random: Random): Burst {
  const [subcarriers, period, symbolLength, fade] = [48, 320, 400, 60];
  const spacing = RADIO_RATE / period;
  const circle = sweep(period, () => spacing);
  const length = symbolCount * symbolLength + fade;
  const [real, imag] = [new Float32Array(length), new Float32Array(length)];
  const taper = Array.from({ length: symbolLength + fade }, (_, i) => {
    const edge = Math.min(1, i / fade, (symbolLength + fade - i) / fade);
    return Math.sin((Math.PI / 2) * edge) ** 2 / Math.sqrt(subcarriers);
  });
  for (let first = 0; first + fade < length; first += symbolLength) {
    for (let k = -subcarriers / 2; k <= subcarriers / 2; k++) {
      if (k === 0) continue;
      const phase = (random.whole(0, 3) * period) / 4;
      for (let i = 0; i < taper.length; i++) {
        const angle = (phase + (k + period) * i) % period;
        real[first + i]! += taper[i]! * circle.real[angle]!;
        imag[first + i]! += taper[i]! * circle.imag[angle]!;
      }
    }
  }
  return { value: "OFDM", bandwidth: (subcarriers + 3) * spacing, real, imag };
}

/** An unmodulated tone that drifts as its oscillator warms. */
export function carrier(seconds: number): Burst {
  const length = Math.round(seconds * RADIO_RATE);
  const samples = sweep(length, (i) => 4000 * (Math.exp((-3 * i) / length) - 0.5));
  return { value: "carrier", bandwidth: 8000, ...samples };
}
