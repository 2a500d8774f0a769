import type { DemoRegion } from "./label-files.js";
import type { Random } from "./random.js";

/** One unbroken sound. */
export interface Note {
  /** In seconds. */
  readonly start: number;
  /** In seconds. */
  readonly duration: number;
  /** The fundamental in Hz, as the note's progress goes from 0 to 1. */
  readonly pitch: (progress: number) => number;
  /** The amplitude of each harmonic, the fundamental first. */
  readonly harmonics: readonly number[];
}

/** Notes that share a box. */
export interface Call {
  readonly value: string;
  readonly notes: readonly Note[];
}

/** Where calls are recorded. */
export interface Habitat {
  /** In Hz. */
  readonly sampleRate: number;
  /** In seconds. */
  readonly duration: number;
  /** Echoes fade by 60 dB over `seconds`. `level` is their amplitude beside the direct sound's. */
  readonly reverberation: { readonly seconds: number; readonly level: number };
  /** The amplitudes of even noise and of low wind noise. */
  readonly noise: { readonly hiss: number; readonly wind: number };
}

const ECHOES = 80;
const WIND_CORNER_HZ = 250;
/** A box leaves out harmonics that are this much weaker than the strongest. */
const FAINT = 0.05;
const PITCH_STEPS = 64;

/** Rises over the first fifth of a note and falls over the last. */
function envelope(progress: number): number {
  const edge = Math.min(1, 5 * progress, 5 * (1 - progress));
  return edge * edge * (3 - 2 * edge);
}

function addNote(samples: Float32Array, sampleRate: number, note: Note): void {
  const first = Math.round(note.start * sampleRate);
  const length = Math.round(note.duration * sampleRate);
  let phase = 0;
  for (let i = 0; i < length; i++) {
    const cycles = note.pitch(i / length) / sampleRate;
    phase += 2 * Math.PI * cycles;
    let sum = 0;
    for (let k = 1; k <= note.harmonics.length && k * cycles < 0.5; k++) {
      sum += note.harmonics[k - 1]! * Math.sin(k * phase);
    }
    samples[first + i]! += envelope(i / length) * sum;
  }
}

function reverberate(dry: Float32Array, habitat: Habitat, random: Random): Float32Array {
  const { seconds, level } = habitat.reverberation;
  const wet = dry.slice();
  for (let echo = 0; echo < ECHOES; echo++) {
    const lateness = (echo + random.between(0, 1)) / ECHOES;
    const delay = Math.ceil(lateness * seconds * habitat.sampleRate);
    // The squares of the fading amplitudes add up to ECHOES / ln(10^6).
    const gain = level * random.noise() * 1000 ** -lateness * Math.sqrt(Math.log(1e6) / ECHOES);
    for (let i = delay; i < wet.length; i++) wet[i]! += gain * dry[i - delay]!;
  }
  return wet;
}

function addNoise(samples: Float32Array, { sampleRate, noise }: Habitat, random: Random): void {
  const memory = Math.exp((-2 * Math.PI * WIND_CORNER_HZ) / sampleRate);
  const renewal = Math.sqrt(1 - memory ** 2);
  let wind = 0;
  for (let i = 0; i < samples.length; i++) {
    wind = memory * wind + renewal * random.noise();
    const gust = 1 + 0.25 * Math.sin((1.3 * i) / sampleRate);
    samples[i]! += noise.hiss * random.noise() + noise.wind * gust * wind;
  }
}

function bandOf(
  { pitch, harmonics, duration }: Note,
  sampleRate: number,
): [low: number, high: number] {
  const pitches = Array.from({ length: PITCH_STEPS + 1 }, (_, i) => pitch(i / PITCH_STEPS));
  const isStrong = (level: number) => level > FAINT * Math.max(...harmonics);
  // A short note is wider than its pitch, and any note looks a little wider on a spectrogram.
  const margin = sampleRate / 180 + 2 / duration;
  return [
    Math.min(...pitches) * (harmonics.findIndex(isStrong) + 1) - margin,
    Math.max(...pitches) * (harmonics.findLastIndex(isStrong) + 1) + margin,
  ];
}

function regionOf({ value, notes }: Call, { reverberation, sampleRate }: Habitat): DemoRegion {
  const limits = notes.flatMap((note) => bandOf(note, sampleRate));
  const last = notes.at(-1)!;
  const ringing = reverberation.seconds / 15;
  return {
    time: [notes[0]!.start - ringing / 2, last.start + last.duration + ringing],
    frequency: [Math.min(...limits), Math.max(...limits)],
    value,
  };
}

/** The calls as a microphone in the habitat hears them, and a region for each, in order of time. */
export function recordCalls(calls: readonly Call[], habitat: Habitat, random: Random) {
  const dry = new Float32Array(habitat.duration * habitat.sampleRate);
  for (const note of calls.flatMap(({ notes }) => notes)) addNote(dry, habitat.sampleRate, note);
  const samples = reverberate(dry, habitat, random);
  addNoise(samples, habitat, random);
  const regions = calls.map((call) => regionOf(call, habitat));
  regions.sort((a, b) => a.time[0] - b.time[0]);
  return { samples, sampleRate: habitat.sampleRate, regions };
}
