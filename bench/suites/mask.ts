// Large, heavily overlapping regions on 513 × 11,247 pixels, beside filling each box in turn.
import type { Region } from "@tfm/labels";
import { timeFrequencyMask } from "@tfm/mask";
import { measure, milliseconds, seededRandom } from "../measure.js";

const random = seededRandom();
const options = { type: "stft", windowLength: 1024, overlap: 75 };
const signal = { length: 60 * 48000, sampleRate: 48000 };

function randomRegion(): Region {
  const [start, low] = [50 * random(), 12000 * random()];
  return {
    time: [start, start + 10 * random()],
    frequency: [low, low + 12000 * random()],
    value: Math.floor(20 * random()),
  };
}

for (const amount of [1000, 10_000, 100_000]) {
  const regions = Array.from({ length: amount }, randomRegion);
  const ours = await measure(3, () =>
    timeFrequencyMask(regions, options, { maskPriority: "smallest" }).drawMask(signal),
  );
  const { boxes, grid } = timeFrequencyMask(regions, options, {
    maskFormat: "boundingbox",
  }).drawMask(signal).mask;
  const [height, width] = grid.shape;
  const filling = await measure(3, () => {
    const data = new Uint8Array(height * width);
    for (const { rows, columns, value } of boxes) {
      for (let row = rows[0]; row < rows[1]; row++)
        data.fill(Number(value) + 1, row * width + columns[0], row * width + columns[1]);
    }
  });
  console.log(
    `  ${amount} regions: mask and report ${milliseconds(ours)}, filling alone ${milliseconds(filling)}, ratio ${(ours.best / filling.best).toFixed(2)}`,
  );
}
