import { encodeWav } from "@tfm/io";
import { expect, test } from "vitest";
import { opened, sine } from "./fixtures/opened.js";

const TABLE = `Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tAnnotation
1\tSpectrogram 1\t1\t0.1\t0.3\t1000\t2000\ta
2\tSpectrogram 1\t2\t0.5\t0.7\t500\t900\tb
`;

const tone = sine(1500, 8000, 8000);
const files = {
  "a.txt": TABLE,
  "a.wav": encodeWav([tone, tone.map((x) => -x / 2)], { sampleRate: 8000 }),
};

test("the mix shows the regions of every channel, on the mean, and takes a new box", async () => {
  const { engine, last } = await opened(files);
  const first = last("scene").scene;
  await engine.handle({ kind: "choose", choices: { channel: "mix" } });
  const { picture, overrides, otherLines, settings } = last("scene").scene;
  expect([picture.channel, picture.channels, overrides.channel]).toEqual(["mix", 2, "mix"]);
  expect([first.otherLines.length, otherLines.length]).toEqual([1, 0]);
  // A quarter of the amplitude is 12 dB less, and the range is rounded.
  expect(Math.abs(first.settings.dbRange[1] - settings.dbRange[1] - 12)).toBeLessThan(5);

  const region = { time: [0.8, 0.9], frequency: [100, 300], value: "c" };
  await engine.handle({ kind: "edit", version: 1, edits: [{ kind: "add", region }] });
  expect(JSON.stringify(last("textEdits").edits)).toContain("Spectrogram 1\\t1\\t0.8");
});

test("the config's iq and timeExpansion apply", async () => {
  const config = JSON.stringify({ iq: true, timeExpansion: 2 });
  const { last } = await opened({ "a.wav": files["a.wav"], "tfm.config.json": config });
  expect(last("scene").scene.picture).toMatchObject({
    complex: true,
    channels: 1,
    sampleRate: 16_000,
  });
});
