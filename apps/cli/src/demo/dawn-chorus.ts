import { seededRandom } from "./random.js";
import { type Habitat, recordCalls } from "./soundscape.js";
import { VOICES } from "./voices.js";

type Singer = keyof typeof VOICES;

interface Site extends Habitat {
  readonly seed: number;
  /** When each voice starts a call, in seconds. */
  readonly onsets: Readonly<Record<Singer, readonly number[]>>;
}

export const WOODLAND: Site = {
  seed: 11,
  sampleRate: 24_000,
  duration: 10,
  reverberation: { seconds: 0.4, level: 0.16 },
  noise: { hiss: 0.003, wind: 0.008 },
  onsets: {
    whistle: [0.4, 3.9, 7.1],
    trill: [2.1, 4.8, 8.1],
    chirp: [0.7, 3.7, 6.8],
    "owl hoot": [1.5, 6.3],
    frog: [2.7, 4.9, 8.7],
  },
};

export const MARSH: Site = {
  seed: 23,
  sampleRate: 32_000,
  duration: 10,
  reverberation: { seconds: 0.25, level: 0.12 },
  noise: { hiss: 0.004, wind: 0.02 },
  onsets: {
    whistle: [2.2, 6.9],
    trill: [0.5, 4.4, 7.6],
    chirp: [3.1, 6.3, 8.8],
    "owl hoot": [4.6],
    frog: [0.3, 1.9, 3.6, 5.5, 7.2, 8.7],
  },
};

export const RIDGE: Site = {
  seed: 37,
  sampleRate: 32_000,
  duration: 10,
  reverberation: { seconds: 0.5, level: 0.2 },
  noise: { hiss: 0.003, wind: 0.022 },
  onsets: {
    whistle: [1.1, 2.0, 5.2, 8.2],
    trill: [3.4, 6.4],
    chirp: [0.4, 2.4, 5.6, 8.5],
    "owl hoot": [0.6, 4.0, 7.5],
    frog: [6.2],
  },
};

export function dawnChorus(site: Site) {
  const random = seededRandom(site.seed);
  const calls = (Object.keys(VOICES) as Singer[]).flatMap((value) =>
    site.onsets[value].map((start) => ({ value, notes: VOICES[value](start, random) })),
  );
  return recordCalls(calls, site, random);
}
