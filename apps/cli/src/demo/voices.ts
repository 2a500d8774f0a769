import type { Random } from "./random.js";
import type { Note } from "./soundscape.js";

/** The notes of one call from `start` (in seconds), a little different each time. */
type Voice = (start: number, random: Random) => Note[];

const arch = (progress: number) => Math.sin(Math.PI * progress);
const scaled = (level: number, harmonics: readonly number[]) => harmonics.map((h) => h * level);

/** A rising slur, a wavering note and a falling slur. */
const whistle: Voice = (start, random) => {
  const key = random.between(2900, 3400);
  const pace = random.between(0.9, 1.1);
  const wavers = random.whole(3, 4);
  const harmonics = scaled(random.between(0.12, 0.2), [1, 0.012]);
  const phrase: [onset: number, duration: number, contour: Note["pitch"]][] = [
    [0, 0.32, (p) => 0.85 + 0.5 * Math.sin(1.9 * p) ** 2],
    [0.39, 0.46, (p) => 1.12 + 0.09 * Math.sin(2 * Math.PI * wavers * p)],
    [0.92, 0.38, (p) => 0.88 + 0.58 * (1 - p) ** 2],
  ];
  return phrase.map(([onset, duration, contour]) => ({
    start: start + pace * onset,
    duration: pace * duration,
    pitch: (p) => key * contour(p),
    harmonics,
  }));
};

/** A run of downward sweeps that swells and fades. */
const trill: Voice = (start, random) => {
  const length = random.whole(13, 18);
  const period = random.between(0.085, 0.1);
  const [low, span] = [random.between(4300, 4800), random.between(2600, 3100)];
  const level = random.between(0.14, 0.22);
  return Array.from({ length }, (_, i) => {
    const swell = arch((i + 0.5) / length);
    const sweep = span * (0.7 + 0.3 * swell) * random.between(0.97, 1.03);
    return {
      start: start + i * period + random.between(0, 0.004),
      duration: 0.6 * period,
      pitch: (p) => low + sweep * (1 - p) ** 1.5,
      harmonics: [level * (0.35 + 0.65 * swell)],
    };
  });
};

/** A few thin, high, arched notes. */
const chirp: Voice = (start, random) => {
  const key = random.between(8300, 9000);
  const level = random.between(0.06, 0.1);
  return Array.from({ length: random.whole(3, 4) }, (_, i) => ({
    start: start + 0.2 * i + random.between(0, 0.015),
    duration: 0.14,
    pitch: (p) => key - 130 * i + 1500 * arch(p),
    harmonics: [level],
  }));
};

/** Two short hoots and a long one. */
const owlHoot: Voice = (start, random) => {
  const key = random.between(370, 420);
  const harmonics = scaled(random.between(0.14, 0.2), [1, 0.35, 0.15]);
  const hoot = (onset: number, duration: number): Note => ({
    start: start + onset,
    duration,
    pitch: (p) => key * (1 + 0.14 * arch(p) - 0.05 * p),
    harmonics,
  });
  return [hoot(0, 0.26), hoot(0.42, 0.17), hoot(0.72, random.between(0.6, 0.8))];
};

/** Croaks whose energy lies in the fifth to eighth harmonics. */
const frog: Voice = (start, random) => {
  const key = random.between(250, 275);
  const harmonics = scaled(random.between(0.04, 0.06), [0, 0, 0, 0.02, 0.5, 1, 0.8, 0.4, 0.02]);
  return Array.from({ length: random.whole(4, 5) }, (_, i) => ({
    start: start + 0.19 * i + random.between(0, 0.02),
    duration: 0.1,
    pitch: (p) => key * (1 + 0.08 * p),
    harmonics,
  }));
};

/** By the value that their regions get. */
export const VOICES = { whistle, trill, chirp, "owl hoot": owlHoot, frog };
