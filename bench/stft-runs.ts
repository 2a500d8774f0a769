// tfm's side of the stft benchmark, with the arguments and output of peers/fftw.c. It is a process
// of its own too: starting a peer from it would make it fault on all its memory again.
import { labelSpectrogramOptions } from "@tfm/dsp";
import { timesOf } from "./measure.js";
import { mapMaker, type Memory } from "./minute-of-noise.js";

const [points, kind, memory, runs] = process.argv.slice(2);
const options = { window: "hann", windowLength: Number(points), overlap: 75 } as const;
const makeMap = mapMaker(
  labelSpectrogramOptions("stft", options),
  kind === "complex",
  memory as Memory,
);
const times = await timesOf(Number(runs), makeMap);
let mean = 0;
const map = await makeMap();
for (const level of map) mean += level / map.length;
console.log(JSON.stringify({ times, mean }));
