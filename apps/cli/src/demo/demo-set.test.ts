import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { openSignalFile } from "@tfm/io/node";
import { expect, test } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { demoSet } from "./demo-set.js";

const files = demoSet();

async function writeDemo() {
  const folder = scratchFolder();
  const entries = Object.entries(files).map(([name, content]) => [join(folder, name), content]);
  await writeFiles(Object.fromEntries(entries));
  return folder;
}

test("the set is the same each time, and its README lists each recording", () => {
  for (const [name, content] of Object.entries(demoSet())) {
    expect(Buffer.from(content).equals(Buffer.from(files[name])), name).toBe(true);
    if (/\.(wav|sigmf-data)$/.test(name)) expect(files["README.txt"]).toContain(name);
  }
});

test.each([
  ["woodland_dawn.wav", { sampleRate: 24_000, length: 240_000 }],
  ["marsh_dawn.wav", { sampleRate: 32_000, length: 320_000 }],
  ["ridge_dawn.wav", { sampleRate: 32_000, length: 320_000 }],
  ["pond_bats.wav", { sampleRate: 250_000, length: 375_000 }],
  ["ism_868.sigmf-meta", { sampleRate: 1e6, length: 500_000, centerFrequency: 868.3e6 }],
])("%s opens without a problem", async (name, expected) => {
  const recording = await openSignalFile(join(await writeDemo(), name));
  expect(recording).toMatchObject({ ...expected, problems: [] });
});

// "Loud" is power above 30 times the noise of its row, which a low quantile estimates.
const MEASURE_BOXES = `
import numpy as np, soundfile
from scipy.signal import stft
recording, labels = given
if recording.endswith(".wav"):
    x, rate = soundfile.read(recording)
    center, rows = 0, [line.split("\\t") for line in open(labels)]
    cells = [r[3:7] for r in rows[1:]] if "Table" in labels else [a[:2] + b[1:] for a, b in zip(rows[::2], rows[1::2])]
    boxes = np.array(cells, float)
else:
    meta = json.load(open(labels))
    x = (np.fromfile(recording, "<i2") / 32768).view(complex)
    rate, center = meta["global"]["core:sample_rate"], meta["captures"][0]["core:frequency"]
    boxes = [(a["core:sample_start"] / rate, (a["core:sample_start"] + a["core:sample_count"]) / rate,
              a["core:freq_lower_edge"], a["core:freq_upper_edge"]) for a in meta["annotations"]]
f, t, z = stft(x, rate, nperseg=512, noverlap=448, return_onesided=np.isrealobj(x))
f, power = f + center, abs(z) ** 2
noise = np.quantile(power, 0.1, axis=1, keepdims=True) / -np.log(0.9)
loud = power * (power > 30 * noise)
covered, fills = np.zeros(loud.shape, bool), []
for start, end, low, high in boxes:
    inside = np.outer((f >= low) & (f <= high), (t >= start) & (t <= end))
    covered |= inside
    rows, columns = np.nonzero(inside & (loud > 0))
    fills.append([np.ptp(t[columns]) / (end - start), np.ptp(f[rows]) / (high - low)])
print(json.dumps({"share": loud[covered].sum() / loud.sum(), "fill": np.min(fills, axis=0).tolist(), "peak": abs(x).max()}))`;

for (const pair of [
  ["woodland_dawn.wav", "woodland_dawn.Table.1.selections.txt"],
  ["marsh_dawn.wav", "marsh_dawn.txt"],
  ["ridge_dawn.wav", "ridge_dawn.Table.1.selections.txt"],
  ["pond_bats.wav", "pond_bats.txt"],
  ["ism_868.sigmf-data", "ism_868.sigmf-meta"],
]) {
  testWith("python")(`the energy of ${pair[0]} lies in its boxes, and fills each`, async () => {
    const folder = await writeDemo();
    const { share, fill, peak } = runPython(
      MEASURE_BOXES,
      pair.map((name) => join(folder, name)),
    );
    expect(share).toBeGreaterThan(0.99);
    expect(Math.min(...fill)).toBeGreaterThan(0.65);
    expect(peak).toBeLessThan(0.9);
  });
}
