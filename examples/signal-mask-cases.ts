// The three cases that MATLAB's pages publish for signalMask, in samples that count from 0.
import { signalMask } from "@tfm/mask";

const adjusted = signalMask(
  [
    { time: [1, 5], value: "A" },
    { time: [6, 10], value: "B" },
    { time: [14, 18], value: "C" },
    { time: [16, 19], value: "A" },
  ],
  { rightShortening: 1, leftExtension: 2 },
).binmask(18);
adjusted.values.forEach((value, page) => {
  console.log(`binmask ${value}: ${adjusted.data.subarray(18 * page, 18 * (page + 1)).join("")}`);
});

const sequence = Array.from("AAA--BB--BB-BAAA", (letter) => (letter === "-" ? null : letter));
const { regions } = signalMask({ sequence }, { mergeDistance: 1 }).roimask();
const spans = regions.map(({ samples, value }) => `[${samples.join(", ")}) ${value}`);
console.log(`roimask: ${spans.join(", ")}`);

const { data, values } = signalMask([
  { time: [1, 5], value: "A" },
  { time: [6, 10], value: "B" },
  { time: [14, 25], value: "B" },
  { time: [27, 30], value: "A" },
]).catmask(8);
console.log(`catmask: ${Array.from(data, (classIndex) => values[classIndex - 1] ?? "-").join("")}`);
