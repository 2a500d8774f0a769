import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { encodeWav } from "@tfm/io";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../testing/environment.js";
import { createDatastores } from "../index.js";
import { labeledSetFromFolder } from "../node.js";

const second = new Float32Array(8000);
const wav = encodeWav([second, second], { sampleRate: 8000 });
const raven = (...rows) =>
  [
    "Selection\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tBegin File\tSpecies\tNotes",
    ...rows.map((row, i) => [i + 1, ...row].join("\t")),
  ].join("\n");

async function setOf(files, options) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const { set, problems } = await labeledSetFromFolder(folder, options);
  const troubles = problems
    .filter(({ severity }) => severity !== "note")
    .map(({ file = folder, line = 0, code }) => `${relative(folder, file)}:${line} ${code}`);
  return { set, problems, troubles: troubles.sort() };
}

test("a folder becomes a set, and all that is left out is reported", async () => {
  const { set, troubles, problems } = await setOf({
    "a.wav": wav,
    "a.Table.1.selections.txt": raven(
      [1, 0.1, 0.4, 500, 1500, "a.wav", "wren", "faint"],
      [2, 0.5, 0.8, 500, 1500, "a.wav", "", ""],
      [1, 0.9, 0.6, 500, 1500, "a.wav", "wren", ""],
      [3, 0.1, 0.4, 500, 1500, "a.wav", "wren", ""],
    ),
    "audio/b.wav": wav,
    "labels/b.txt": "0.2\t0.6\t__proto__\n",
    "broken.wav": "RIFF",
    "broken.txt": "0.2\t0.6\tlost\n",
    "quiet.wav": wav,
    "orphan.txt": "0\t1\towl\n",
    "._a.txt": "\0",
    "song.xyz": "\0",
  });
  expect(set.getMemberNames()).toEqual(["a.wav", "audio/b.wav", "quiet.wav"]);
  expect(set.getLabelDefinitions()).toMatchObject([
    { categories: ["(no label)", "__proto__", "wren"], timeFrequencyOptions: { type: "stft" } },
  ]);
  expect(set.getLabelValues("a.wav", "Label")).toMatchObject([
    {
      time: [0.1, 0.4],
      frequency: [500, 1500],
      value: "wren",
      line: 2,
      channel: 0,
      extra: { Notes: "faint" },
    },
    { value: "(no label)", line: 3, channel: 1 },
  ]);
  expect(troubles).toEqual([
    ":0 other-channels",
    "a.Table.1.selections.txt:4 reversed-limits",
    "a.Table.1.selections.txt:5 invalid-channel",
    expect.stringMatching(/^broken\.wav:0 /),
    "orphan.txt:0 recording-not-found",
    "quiet.wav:0 labels-not-found",
  ]);
  expect(problems.find(({ code }) => code === "other-files").message).toContain("song.xyz");
  const { labels } = createDatastores(set, ["Label"], { pixelType: "perpixel" });
  expect(await labels.transform((_, { report }) => [report.drawn, report.total]).readAll()).toEqual(
    [
      [1, 2],
      [1, 1],
      [0, 0],
    ],
  );
});

test("one table may cover many recordings, and a name in two folders is no guess", async () => {
  const row = (file, species) => [1, 0.1, 0.4, 500, 1500, file, species, ""];
  const { set, troubles } = await setOf(
    {
      "a.wav": wav,
      "x/b.wav": wav,
      "y/b.wav": wav,
      "y/c.wav": wav,
      "all.txt": raven(row("a.wav", "wren"), row("c.wav", "owl"), row("b.wav", "jay")),
    },
    { labelName: "Bird" },
  );
  expect(set.labels.map(({ Bird }) => Bird.map(({ value }) => value))).toEqual([
    ["wren"],
    [],
    [],
    ["owl"],
  ]);
  expect(troubles).toContain("all.txt:0 ambiguous-recording");
});

test("a SigMF pair is one member, and a retuned region stays at its place in the band", async () => {
  const annotation = (start, centre) => ({
    "core:sample_start": start,
    "core:sample_count": 400,
    "core:freq_lower_edge": centre + 100,
    "core:freq_upper_edge": centre + 200,
    "core:label": "burst",
  });
  const meta = {
    global: { "core:datatype": "cf32_le", "core:sample_rate": 1000, "core:version": "1.0.0" },
    captures: [
      { "core:sample_start": 0, "core:frequency": 1e6 },
      { "core:sample_start": 1000, "core:frequency": 2e6 },
    ],
    annotations: [annotation(100, 1e6), annotation(1100, 2e6)],
  };
  const { set, troubles } = await setOf({
    "r.sigmf-meta": JSON.stringify(meta),
    "r.sigmf-data": new Uint8Array(16000),
  });
  expect(set.getMemberNames()).toEqual(["r.sigmf-data"]);
  expect(set.getLabelValues(0, "Label").map(({ frequency }) => frequency[0])).toEqual([
    1000100, 1000100,
  ]);
  expect(troubles).toContain("r.sigmf-meta:0 retuned");
});

test("a folder without a usable recording is an error that gives the cause", async () => {
  await expect(setOf({ "a.wav": "" })).rejects.toThrow(/a\.wav: The file is empty/);
});
