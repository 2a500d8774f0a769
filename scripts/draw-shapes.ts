// Draws the three pictures of docs/masks.md: npx tsx --conditions=@tfm/source scripts/draw-shapes.ts
import { writeFileSync } from "node:fs";
import { madeUpCall, RATE, VOICES } from "../packages/mask/src/fixtures/made-up-calls.js";
import { timeFrequencyMask } from "../packages/mask/src/index.js";
import { plotMask } from "../packages/render/src/index.js";

const STFT = { type: "stft", window: "hann", windowLength: 256, overlap: 85 };
const { region, samples } = madeUpCall(VOICES.warble, 10, 2, STFT);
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
  const figure = plotMask(tfMask, map, { title, width: 360, height: 400, outlines: true });
  writeFileSync(
    new URL(`../docs/images/${title}.png`, import.meta.url),
    await figure.toPng({ scale: 1.5 }),
  );
}
