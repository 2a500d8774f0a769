// Generated whistles and a buzz, labelled in time alone: merged, filtered, cut out and drawn.
import { sampleTimes } from "@tfm/dsp";
import { labeledSignalSet, type Region, signalLabelDefinition } from "@tfm/labels";
import { signalMask } from "@tfm/mask";
import { plotSigRoi } from "@tfm/render";
import { saveFigure } from "./output.js";

const sampleRate = 8000;
const regions: Region<string>[] = [
  { time: [0.3, 0.6], value: "whistle" },
  { time: [0.62, 0.9], value: "whistle" },
  { time: [1.4, 2.1], value: "buzz" },
  { time: [2.4, 2.41], value: "buzz" },
  { time: [2.8, 3.5], value: "whistle" },
];

const samples = sampleTimes(4 * sampleRate, sampleRate).map((t) => {
  const hum = 0.03 * Math.sin(2 * Math.PI * 450 * t);
  const sound = regions.find(({ time: [from, to] }) => t >= from && t < to);
  if (!sound) return hum;
  const [from, to] = sound.time;
  const swell = Math.sin((Math.PI * (t - from)) / (to - from));
  const pulse = sound.value === "buzz" ? 0.6 * Math.sin(2 * Math.PI * 12 * t) ** 2 : 0.9;
  return hum + swell * pulse * Math.sin(2 * Math.PI * 1130 * t);
});

const definition = signalLabelDefinition("Sound", { labelType: "roi", labelDataType: "string" });
const set = labeledSignalSet(samples, definition, { sampleRate });
set.setLabelValue(0, "Sound", regions);
const table = set.getLabelValues(0, "Sound");

// Gaps of up to 50 ms are closed, and what is then shorter than 100 ms is left out.
const mask = signalMask(table, { sampleRate, mergeDistance: 400, minLength: 800 });

const { parts, report } = mask.extractSigRoi(samples);
for (const { value, time, signal } of parts) {
  console.log(`${value}: ${time.join(" to ")} s, ${signal.real.length} samples`);
}
for (const { region, reason } of report.filtered) console.log(`region ${region}: ${reason}`);

const points = [{ time: 1.15, value: "playback starts" }];
await saveFigure("signal-mask", plotSigRoi(mask, samples, { patches: true, points }));
