// Draws the manual's pictures of one call: npx tsx --conditions=@tfm/source scripts/draw-calls.ts
import { writeFileSync } from "node:fs";
import { madeUpCall, RATE, VOICES } from "../packages/mask/src/fixtures/made-up-calls.js";
import { timeFrequencyMask } from "../packages/mask/src/index.js";
import { type Figure, plotMask } from "../packages/render/src/index.js";

const STFT = { type: "stft", window: "hann", windowLength: 256, overlap: 85 };
const SIZE = { width: 360, height: 400 };
const { region, samples } = madeUpCall(VOICES.warble, 10, 2, STFT);

async function save(name: string, figure: Figure): Promise<void> {
  const path = new URL(`../docs/images/${name}.png`, import.meta.url);
  writeFileSync(path, await figure.toPng({ scale: 1.5 }));
}

const contour = Array.from(
  { length: 61 },
  (_, i) => [1.7 + i / 100, VOICES.warble.pitch(i / 60, 1)] as const,
);
const masks = {
  box: [region, false],
  contour: [{ ...region, shape: { contour, width: 250 } }, false],
  tightened: [region, true],
} as const;
for (const [title, [label, tighten]] of Object.entries(masks)) {
  const tfMask = timeFrequencyMask([label], STFT, { sampleRate: RATE, tighten });
  const map = tfMask.getMap(samples, { time: [1.6, 2.4], band: [2500, 5500] });
  await save(title, plotMask(tfMask, map, { ...SIZE, title, outlines: true }));
}

for (const normalize of ["none", "floor", "pcen"] as const) {
  const tfMask = timeFrequencyMask([], STFT, { sampleRate: RATE, normalize, maskFormat: "table" });
  const map = tfMask.getMap(samples, { time: [1.6, 2.4] });
  await save(normalize, plotMask(tfMask, map, { ...SIZE, height: 260, title: normalize }));
}
