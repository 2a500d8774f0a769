import type { DemoRegion } from "./label-files.js";
import {
  type Burst,
  carrier,
  chirpPacket,
  fskPacket,
  ofdmPacket,
  RADIO_RATE,
} from "./modulations.js";
import { seededRandom } from "./random.js";

const CENTER_FREQUENCY = 868_300_000;
const LENGTH = RADIO_RATE / 2;
const NOISE_LEVEL = 0.012;
/** In samples. A transmitter that switched on at once would splash across the band. */
const RAMP = 200;

/** A burst at `start` seconds, `offset` Hz from the centre, with amplitude `level`. */
type Transmission = readonly [start: number, offset: number, level: number, burst: Burst];

function transmit(iq: Float32Array, [start, offset, level, { real, imag }]: Transmission): void {
  const first = Math.round(start * RADIO_RATE);
  for (let i = 0; i < real.length; i++) {
    const gain = level * Math.min(1, i / RAMP, (real.length - i) / RAMP);
    const phase = (2 * Math.PI * offset * i) / RADIO_RATE;
    const cos = gain * Math.cos(phase);
    const sin = gain * Math.sin(phase);
    iq[2 * (first + i)]! += real[i]! * cos - imag[i]! * sin;
    iq[2 * (first + i) + 1]! += real[i]! * sin + imag[i]! * cos;
  }
}

function regionOf([start, offset, , { value, bandwidth, real }]: Transmission): DemoRegion {
  return {
    time: [start, start + real.length / RADIO_RATE],
    frequency: [offset - bandwidth / 2, offset + bandwidth / 2],
    value,
  };
}

function toInt16Bytes(iq: Float32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * iq.length));
  iq.forEach((part, i) => view.setInt16(2 * i, Math.round(part * 2 ** 15), true));
  return new Uint8Array(view.buffer);
}

/** Half a second of the 868 MHz band as ci16_le, with regions in baseband. */
export function radioCapture() {
  const random = seededRandom(71);
  const transmissions: Transmission[] = [
    [0.015, 20_000, 0.05, fskPacket(28, random)],
    [0.03, -200_000, 0.09, chirpPacket(10, 14, random)],
    [0.06, 410_000, 0.02, carrier(0.39)],
    [0.1, 210_000, 0.12, ofdmPacket(150, random)],
    [0.19, -125_000, 0.06, fskPacket(36, random)],
    [0.25, 200_000, 0.06, chirpPacket(10, 16, random)],
    [0.3, -340_000, 0.09, ofdmPacket(200, random)],
    [0.405, 20_000, 0.05, fskPacket(32, random)],
  ];
  const iq = new Float32Array(2 * LENGTH).map(() => NOISE_LEVEL * random.noise());
  for (const transmission of transmissions) transmit(iq, transmission);
  return {
    data: toInt16Bytes(iq),
    sampleRate: RADIO_RATE,
    centerFrequency: CENTER_FREQUENCY,
    regions: transmissions.map(regionOf),
  };
}
