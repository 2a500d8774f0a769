import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "./measure.js";

const RATE = 48000;
/** Seconds that hold one tone and its box, so that no boxes overlap. */
const SLOT = 3;
const HEADER =
  "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\n";

/** How the benchmarks export it, which peers/tuned_export.py repeats. */
export const EXPORT_FLAGS = [
  ...["--tile", "5", "--spectrogram", "stft:window=hann,windowLength=1024,overlap=75"],
  ...["--colormap", "gray", "--db-range", "-100:-20", "--jobs", "2"],
];

/** For one channel of 16 bits. */
function wavHeader(samples: number): Buffer {
  const header = Buffer.from("RIFF____WAVEfmt ____________________data____");
  header.writeUInt32LE(36 + 2 * samples, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(1, 22);
  header.writeUInt32LE(RATE, 24);
  header.writeUInt32LE(2 * RATE, 28);
  header.writeUInt16LE(2, 32);
  header.writeUInt16LE(16, 34);
  header.writeUInt32LE(2 * samples, 40);
  return header;
}

/** Makes `folder`, with a 48 kHz WAV file of noise and tones, and a Raven table of 20 boxes a minute. */
export function writeLabeledRecording(folder: string, minutes: number) {
  const recording = join(folder, "site.wav");
  const table = join(folder, "site.Table.1.selections.txt");
  mkdirSync(folder);
  writeFileSync(recording, wavHeader(60 * minutes * RATE));
  writeFileSync(table, HEADER);
  const random = seededRandom();
  const samples = new Int16Array(SLOT * RATE);
  for (let slot = 0; slot < (60 * minutes) / SLOT; slot++) {
    const begin = 0.1 + random();
    const end = begin + 0.3 + 1.5 * random();
    const hertz = 1500 + 9000 * random();
    for (let i = 0; i < samples.length; i++) samples[i] = 2000 * (random() - 0.5);
    for (let i = Math.ceil(begin * RATE); i < end * RATE; i++) {
      samples[i]! += 3000 * Math.sin((2 * Math.PI * hertz * i) / RATE);
    }
    appendFileSync(recording, new Uint8Array(samples.buffer));
    const limits = [slot * SLOT + begin, slot * SLOT + end, hertz - 1000, hertz + 1000];
    const row = [slot + 1, "Spectrogram 1", 1, ...limits, `species ${slot % 5}`];
    appendFileSync(table, `${row.join("\t")}\n`);
  }
  return { folder, recording, table };
}
