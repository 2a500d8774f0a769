// Calls across the packages that could give a wrong result without a word.
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeNpy, memorySource } from "@tfm/core";
import { exportDataset } from "@tfm/dataset/node";
import {
  getTFMap,
  getTFMapSize,
  labelSpectrogramOptions,
  orientMap,
  planSpectrogram,
} from "@tfm/dsp";
import { encodeWav, openSignal } from "@tfm/io";
import {
  formatLabels,
  labeledSignalSet,
  parseLabels,
  type Region,
  signalLabelDefinition,
} from "@tfm/labels";
import { checkRegions, evaluateRegions, signalMask, timeFrequencyMask } from "@tfm/mask";
import {
  checkFiles,
  fileStatistics,
  openLabeledRecording,
  openRecording,
  readLabelFile,
} from "@tfm/project/node";
import { plotSigRoi } from "@tfm/render";
import { afterAll, describe, expect, test } from "vitest";

const RATE = 1000;
const stft = labelSpectrogramOptions("stft", { windowLength: 50, overlap: 0 });
const tone = Float32Array.from({ length: 4000 }, (_, n) => 0.1 * Math.sin(0.2 * Math.PI * n));
const wav = encodeWav([tone, tone], { sampleRate: RATE });
const stereo = await openSignal(memorySource("/data/north/a.wav", wav));
const owl = { time: [2.5, 3], frequency: [70, 130], value: "owl" } as const;
const codes = (problems: readonly { code: string }[] = []) => problems.map(({ code }) => code);

const folder = await mkdtemp(join(tmpdir(), "tfm-silent-"));
const [sound, labels] = [join(folder, "a.wav"), join(folder, "a.txt")];
await writeFile(sound, encodeWav([tone], { sampleRate: RATE }));
await writeFile(labels, "2.5\t3\towl\n");
afterAll(() => rm(folder, { recursive: true }));

describe("a signal that does not start at 0", () => {
  const real = Float64Array.from({ length: 10 }, (_, n) => n + 1);
  const mask = signalMask([{ time: [3, 5], value: "A" }]);

  test.each([
    { real, times: real },
    { real, sampleRate: 1, startTime: 1 },
  ])("has its labels at its own times", (signal) => {
    expect(mask.extractSigRoi(signal).parts).toMatchObject([
      { time: [3, 5], samples: [2, 4], signal: { real: Float64Array.of(3, 4), startTime: 3 } },
    ]);
    expect([...mask.binmask(signal).data].join("")).toBe("0011000000");
    const svg = plotSigRoi(mask, signal, {
      points: [
        { time: 10.5, value: "in" },
        { time: 0.5, value: "early" },
      ],
    }).toSvg();
    expect([svg.includes(">in<"), svg.includes(">early<")]).toEqual([true, false]);
  });

  test("a sequence stays on its samples", () => {
    const { regions } = signalMask({ sequence: [null, "A"] }).roimask({ real, times: real });
    expect(regions).toMatchObject([{ samples: [1, 2], time: [2, 3] }]);
  });

  test("a part has the labels that it has in the whole, whoever knows the rate", async () => {
    const npy = memorySource("a.npy", Buffer.concat(encodeNpy(tone, [tone.length])));
    const member = await labeledSignalSet(tone, { sampleRate: RATE }).openSignal(0);
    for (const source of [stereo, await openSignal(npy), member]) {
      const part = await source.read(2000, 4000);
      expect(signalMask([owl], { sampleRate: RATE }).roimask(part).regions[0]!.samples).toEqual([
        500, 1000,
      ]);
      const boxes = timeFrequencyMask([owl], stft, { sampleRate: RATE, maskFormat: "xywh" });
      expect(boxes.getMask(part).mask.boxes).toMatchObject([{ box: [10, 4, 10, 3] }]);
    }
    const slowed = await openRecording(sound, { timeExpansion: 10 });
    expect((await slowed.read(2000, 4000)).startTime).toBe(0.2);
  });
});

describe("regions of other signals", () => {
  const drawnOf = async (places: Partial<Region>[], channel?: number) => {
    const regions = places.map((place) => ({ ...owl, ...place }));
    const { mask, report } = await timeFrequencyMask(regions, stft, {
      maskFormat: "xywh",
    }).readMask(stereo, { channel });
    expect(report.drawn + report.filtered.length).toBe(regions.length);
    return [mask.boxes.map(({ region }) => region), codes(report.problems)];
  };

  test("are filtered by channel", async () => {
    const places = [{ channel: 0 }, { channel: 1 }, {}];
    expect(await drawnOf(places)).toEqual([[0, 2], []]);
    expect(await drawnOf(places, 1)).toEqual([[1, 2], []]);
  });

  test("are filtered by recording, unless it may have been renamed", async () => {
    const named = (...names: string[]) => drawnOf(names.map((recording) => ({ recording })));
    expect(await named("b.wav", "A.WAV")).toEqual([[1], []]);
    expect(await named("b.flac", "a.flac")).toEqual([[1], []]);
    expect(await named("D:\\south\\a.wav", "D:\\north\\a.wav", "a.wav")).toEqual([[1, 2], []]);
    expect(await named("b.wav", "c.wav")).toEqual([[], []]);
    expect(await named("b.wav")).toEqual([[0], ["other-recording"]]);
  });

  test("are reported where the signal does not say what it is", () => {
    const regions = [
      { ...owl, channel: 0, recording: "a.wav" },
      { ...owl, channel: 1, recording: "b.wav" },
    ];
    const mask = timeFrequencyMask(regions, stft, { sampleRate: RATE });
    expect(codes(mask.drawMask(4000).report.problems)).toEqual([
      "several-recordings",
      "several-channels",
    ]);
    expect(mask.getMask(tone, { channel: 1 }).report.filtered).toMatchObject([{ region: 0 }]);
    expect(signalMask(regions).binmask(stereo).report.filtered).toMatchObject([{ region: 1 }]);
  });
});

describe("options", () => {
  test("a number is the rate where MATLAB takes one", () => {
    const options = labelSpectrogramOptions("leakage", { timeResolution: 0.1, overlap: 0 });
    expect(getTFMapSize(options, tone, RATE)).toEqual([1024, 40]);
    expect(getTFMap(stft, tone, RATE).grid.timeEdges.at(-1)).toBe(4);
  });

  test("a number is refused elsewhere, and changes nothing", async () => {
    const set = labeledSignalSet(tone, signalLabelDefinition("A", { labelType: "roi" }));
    set.setLabelValue(0, "A", { time: [0, 1], value: true });
    const one = 1 as never;
    const calls = [
      () => set.removeRegionValue(0, "A", one),
      () => set.getLabelValues(0, one),
      () => labelSpectrogramOptions("stft", one),
      () => timeFrequencyMask([], stft, one),
      () => timeFrequencyMask([], stft).readMask(stereo, one),
      () => signalMask([]).with(one),
      () => planSpectrogram(stft, stereo).readMap(stereo, one),
      () => planSpectrogram(stft, stereo).readMap(stereo, {}, one),
      () => orientMap(getTFMap(stft, tone), one),
      () => openSignal(memorySource("a.wav", wav), one),
      () => parseLabels("1\t2\ta", one),
      () => checkFiles(folder, one),
      () => exportDataset(folder, join(folder, "none"), one),
    ];
    for (const call of calls)
      await expect(Promise.resolve().then<unknown>(call)).rejects.toThrow(
        "where its options belong",
      );
    expect(() => set.resetLabelValues(0, undefined, { labelRowIndex: 1 })).toThrow("no option");
    expect(set.getLabelValues(0, "A")).toHaveLength(1);
  });

  test("a misspelt or misplaced one is refused, and a program's own settings pass", async () => {
    const plan = planSpectrogram(stft, stereo);
    expect(() => planSpectrogram(stft, tone, { samplerate: RATE } as never)).toThrow(
      '"sampleRate"?',
    );
    expect(codes(planSpectrogram(stft, tone, { fs: RATE } as never).problems)).toEqual([
      "unused-option",
    ]);
    await expect(plan.readMap(stereo, { colums: [0, 1] } as never)).rejects.toThrow('"columns"?');
    await expect(plan.readMap(stereo, {}, { chanel: 1 } as never)).rejects.toThrow('"channel"?');
    await expect(plan.readMap(stereo, { channel: 1 } as never)).rejects.toThrow(
      "no part of a view",
    );
    const own = { columns: [0, 2], channel: 1, tile: 3, title: "Dawn" } as const;
    expect((await plan.readMap(stereo, own, own)).shape).toEqual([26, 2]);
  });

  test("calls on files warn once of a misspelt one, and take a whole config", async () => {
    const options = { colormap: "gray", sampleRate: undefined, samplerate: RATE };
    const results = [
      await checkFiles(folder, options),
      await fileStatistics(folder, options),
      await openLabeledRecording(labels, options),
      await openRecording(sound, options),
      await readLabelFile(labels, options),
    ];
    for (const { problems } of results)
      expect(codes(problems).filter((code) => code === "unused-option")).toHaveLength(1);
  });
});

test("a row with freq in place of frequency is reported", () => {
  const rows = [{ time: owl.time, freq: owl.frequency, value: "owl", id: 7 }];
  const results = [
    timeFrequencyMask(rows, stft).drawMask(stereo).report.problems,
    checkRegions(rows),
    evaluateRegions([{ truth: rows, predicted: [] }]).problems,
    formatLabels(rows, { format: "audacity" }).problems,
  ];
  for (const problems of results) expect(codes(problems)).toEqual(["misnamed-field"]);
});

test("seconds on a grid of samples are reported", () => {
  const grid = planSpectrogram(stft, tone).getGrid();
  const whole = timeFrequencyMask([{ time: [100, 200], value: 1 }], stft);
  const reports = [
    timeFrequencyMask([owl], stft).drawMask(tone),
    whole.with({ sampleRate: RATE }).drawMask(grid),
    signalMask([owl]).binmask(tone),
  ];
  for (const { report } of reports) expect(codes(report.problems)).toEqual(["seconds-as-samples"]);
  expect(whole.drawMask(grid).report).not.toHaveProperty("problems");
  expect(() => planSpectrogram(stft, tone, RATE).getMap(tone, grid)).toThrow("counts samples");
});

test("a file's bytes are no signal, and other bytes are", () => {
  for (const bytes of [
    wav,
    Buffer.concat(encodeNpy(tone, [4000])),
    Buffer.from("t,x\n0,0.1\n1,0.2\n2,0.3\n"),
  ]) {
    const calls = [
      () => getTFMap(stft, bytes),
      () => getTFMapSize(stft, bytes),
      () => signalMask([]).binmask(bytes),
      () => labeledSignalSet(bytes),
    ];
    for (const call of calls) expect(call).toThrow("not its samples");
  }
  expect(getTFMapSize(stft, new Uint8Array(100).fill(128))).toEqual([26, 2]);
});

test("an export of linear power records the range that its maps lie in", async () => {
  const out = join(folder, "set");
  const spectrogram = { ...stft, useDecibels: false };
  const { dataset, problems } = await exportDataset(labels, out, {
    format: "npy",
    tile: 1,
    spectrogram,
    jobs: 1,
  });
  expect(codes(problems)).toContain("linear-power");
  expect(JSON.parse(await readFile(join(out, "dataset.json"), "utf8"))).toMatchObject({
    powerRange: dataset.powerRange,
  });
  // A sine of amplitude 0.1 peaks at 0.005, or −23 dB, and ranges end on a multiple of 5 dB.
  expect(dataset.powerRange![1]).toBeCloseTo(0.01, 12);
});
