import { type Random, seededRandom } from "./random.js";
import { type Call, type Habitat, type Note, recordCalls } from "./soundscape.js";

const POND: Habitat = {
  sampleRate: 250_000,
  duration: 1.5,
  reverberation: { seconds: 0.03, level: 0.1 },
  noise: { hiss: 0.002, wind: 0.004 },
};

/** In seconds. Calls come faster as the bat closes in, and pause after the catch. */
const SEARCH_ONSETS = [0.05, 0.16, 0.265, 0.375, 0.475, 0.57, 0.655, 0.725, 1.2, 1.305, 1.415];
const BUZZ_ONSET = 0.785;
const BUZZ_PULSES = 20;

/** A steep sweep that flattens out, as a pipistrelle's does. */
function searchCall(start: number, random: Random): Call {
  const [end, sweep] = [random.between(44_500, 46_500), random.between(26_000, 36_000)];
  const nearness = Math.exp(-(((start - 0.75) / 0.55) ** 2));
  const note: Note = {
    start,
    duration: random.between(0.009, 0.012),
    pitch: (p) => end + sweep * (1 - p) ** 3,
    harmonics: [0.4 * nearness, 0.004 * nearness],
  };
  return { value: "search call", notes: [note] };
}

/** Ever shorter, faster and lower pulses. */
function feedingBuzz(random: Random): Call {
  let start = BUZZ_ONSET;
  const notes = Array.from({ length: BUZZ_PULSES }, (_, i): Note => {
    const progress = i / (BUZZ_PULSES - 1);
    const end = 45_000 - 17_000 * progress ** 3 + random.between(-500, 500);
    const note: Note = {
      start,
      duration: 0.004 - 0.0025 * progress,
      pitch: (p) => end + (38_000 - 18_000 * progress) * (1 - p) ** 1.5,
      harmonics: [0.3 - 0.18 * progress],
    };
    start += 0.007 + 0.026 * (1 - progress) ** 2.5;
    return note;
  });
  return { value: "feeding buzz", notes };
}

export function batPass() {
  const random = seededRandom(53);
  const calls = [...SEARCH_ONSETS.map((start) => searchCall(start, random)), feedingBuzz(random)];
  return recordCalls(calls, POND, random);
}
