import { getTFMap } from "@tfm/dsp";
import { encodeWav } from "@tfm/io";
import { expect, test, vi } from "vitest";
import { largest, noise, peakOf } from "../../../../testing/signals.js";
import { LABELS, opened, sine } from "./fixtures/opened.js";
import { soundOf } from "./sound.js";
import { TileQueue } from "./tile-queue.js";
import { Tiler } from "./tiles.js";

const sourceOf = (samples, sampleRate, reads = []) => ({
  ...{ name: "a", length: samples.length, sampleRate, channels: 1, complex: false },
  read: async (start, end) => (reads.push(start), { real: samples.subarray(start, end) }),
});

test("zoomed out, a rough tile comes first, and the sharp one holds a click that it missed", async () => {
  const samples = Float32Array.from(noise(2 ** 21), (value) => value / 1e4).with(1_000_003, 1);
  const [reads, tiles] = [[], []];
  const tiler = new Tiler(1, sourceOf(samples, 48000, reads), 0, {
    type: "stft",
    windowLength: 256,
  });
  const queue = new TileQueue(
    tiler,
    (tile) => tiles.push({ ...tile, levels: tile.levels.slice(), reads: reads.length }),
    expect.unreachable,
  );
  queue.want([{ level: 5, index: 0 }], []);
  await vi.waitFor(() => expect(tiles.at(-1)?.isFinal).toBe(true), 30_000);
  const [rough, sharp] = [tiles[0], tiles.at(-1)];
  const { column, value } = peakOf(getTFMap(tiler.plan.options, samples));
  expect([rough.isFinal, rough.reads, largest(rough.levels) < -9000]).toEqual([false, 64, true]);
  expect(peakOf({ data: sharp.levels, shape: [129, 512] })).toMatchObject({
    column: column >> 5,
    value: Math.round(100 * value),
  });
});

test("work on a tile stops when it is no longer wanted, and only wanted samples are read", async () => {
  const [reads, tiles] = [[], []];
  const tiler = new Tiler(1, sourceOf(new Float32Array(2 ** 24), 48000, reads), 0, {
    type: "stft",
    windowLength: 256,
  });
  const queue = new TileQueue(
    tiler,
    (tile) => tiles.push(`${tile.level} ${tile.isFinal}`),
    expect.unreachable,
  );
  queue.want([{ level: 8, index: 0 }], []);
  queue.want([{ level: 0, index: 100 }], []);
  await vi.waitFor(() => expect(tiles).toEqual(["8 false", "0 true"]), 30_000);
  expect(reads.slice(64)).toEqual([100 * 512 * 128]);
});

test("80 kHz in a 250 kHz recording is seen at 80 kHz", async () => {
  const { engine, last } = await opened({
    "a.wav": encodeWav([sine(80000, 250000, 250000)], { sampleRate: 250000 }),
    "a.txt": "",
  });
  const { id, frequencyEdges, tileWidth } = last("scene").scene.picture;
  await engine.handle({ kind: "tiles", picture: id, sharp: [{ level: 0, index: 0 }], rough: [] });
  const { levels } = await vi.waitFor(() => last("tile").tile, 30_000);
  const { row } = peakOf({ data: levels, shape: [0, tileWidth] });
  expect([frequencyEdges[row] < 80000, frequencyEdges[row + 1] > 80000]).toEqual([true, true]);
});

test("a band is played alone, and slowed down", async () => {
  const samples = sine(40000, 250000, 25000).map(
    (value, n) => value + 0.4 * Math.sin((2 * Math.PI * 80000 * n) / 250000),
  );
  const sound = await soundOf(sourceOf(samples, 250000), 0, {
    time: [0, 0.1],
    band: [75000, 85000],
    slowdown: 10,
  });
  const { data } = getTFMap({ type: "stft", windowLength: 25000, window: "hann" }, sound.samples, {
    sampleRate: sound.sampleRate,
  });
  expect([sound.sampleRate, peakOf({ data, shape: [0, 1] }).row]).toEqual([25000, 8000]);
  expect(data[8000] - data[4000]).toBeGreaterThan(60);
});

test("a half-typed row keeps the last picture, is a problem on its line, and blocks edits", async () => {
  const { engine, type, last } = await opened();
  const { picture } = last("scene").scene;
  await type(`${LABELS}0.8\t1.x`);
  expect([last("scene").scene.labels.version, last("trouble").message]).toEqual([
    1,
    expect.stringContaining("Line 5"),
  ]);
  expect(last("problems").problems).toMatchObject([{ line: 5, severity: "error" }]);
  await engine.handle({ kind: "edit", version: 1, edits: [{ kind: "remove", index: 0 }] });
  expect([last("refused").message, last("textEdits")]).toEqual([
    expect.stringContaining("has changed"),
    undefined,
  ]);
  await type(`${LABELS}0.8\t0.801\tc\n`);
  expect(last("scene").scene).toMatchObject({
    picture: { id: picture.id },
    labels: { version: 3, remarks: [[2, "tooSmall", expect.any(String)]] },
  });
});

test("an edit reaches the right row when other rows are not shown", async () => {
  const text = `2\t1\treversed\n${LABELS}`;
  const { engine, last } = await opened({ "a.txt": text });
  await engine.handle({
    kind: "edit",
    version: 1,
    edits: [{ kind: "change", index: 1, value: "owl" }],
  });
  const edited = last("textEdits").edits.reduceRight(
    (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
    text,
  );
  expect(edited).toBe(text.replace("\tb\n", "\towl\n"));
});

test("settings start from tfm.config.json, and a missing recording can be picked", async () => {
  const config = {
    spectrogram: { type: "mel", bands: 20, windowLength: 256 },
    colormap: "gray",
    partialBins: true,
  };
  expect(
    (await opened({ "tfm.config.json": JSON.stringify(config) })).last("scene").scene.settings,
  ).toMatchObject(config);
  expect((await opened({ "a.wav": null })).last("trouble")).toMatchObject({ needsRecording: true });
});

test("an unknown span is listed apart, and is not painted", async () => {
  const { last } = await opened({ "a.txt": "0.1\t0.3\ta\n0.5\t0.7\t(ignore) b\n" });
  const { classes, values, patchRegions, remarks } = last("scene").scene.labels;
  expect(classes.map(({ name }) => name)).toEqual(["a", "(unknown span)"]);
  expect([values, [...patchRegions]]).toEqual([["a"], [0]]);
  expect(remarks).toEqual([[1, "filtered", expect.stringContaining("unknown span")]]);
});
