import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  repositoryRoot,
  runPython,
  scratchFolder,
  testWith,
} from "../../../../testing/environment.js";
import { builtIns, createRegistry, definePlugin } from "../index.js";
import { checkPlugin } from "../testing.js";

const own = builtIns();
const like = (kind, name, changes) => ({
  name: "broken",
  apiVersion: 1,
  [kind]: [{ ...own[kind].find((entry) => entry.name === name), name: "mine", ...changes }],
});

testWith("python")("every built-in passes", async () => {
  const folder = scratchFolder();
  runPython(
    `import os, numpy as np, scipy.io, soundfile
os.chdir(given)
x = np.sin(np.arange(8000) ** 2 / 1e4) / 2
for name in ["wav", "aiff", "flac", "ogg", "mp3"]: soundfile.write(name + "." + name, x, 16000)
np.save("npy.npy", x); scipy.io.savemat("mat.mat", {"x": x}); np.savetxt("csv.csv", x, header="x", comments="")
for name in ["raw.cf32", "sigmf.sigmf-data"]: x.astype("c8").tofile(name)
json.dump({"global": {"core:datatype": "cf32_le"}}, open("sigmf.sigmf-meta", "w"))`,
    folder,
  );
  const filesOf = (from, format) =>
    readdirSync(from)
      .filter((name) => name.startsWith(`${format}.`) || name.includes(`.${format}`))
      .map((name) => [name, readFileSync(join(from, name))]);
  const recordings = Object.fromEntries(
    own.signalFormats.map(({ name }) => [name, Object.fromEntries(filesOf(folder, name))]),
  );
  const fixtures = join(repositoryRoot, "packages/labels/src/fixtures");
  const labels = Object.fromEntries(
    own.labelFormats
      .filter(({ writer }) => !writer)
      .map(({ name }) => [name, filesOf(fixtures, name)[0][1]]),
  );
  const claims = await checkPlugin(own, {
    recordings,
    labels,
    options: { mel: { windowLength: 1024, bands: 40 } },
  });
  const all = [
    own.spectrogramTypes,
    own.maskFormats,
    own.labelFormats,
    own.signalFormats,
    own.datasetFormats,
  ].flat();
  expect(all.filter(({ name }) => !claims.some((claim) => claim.includes(`"${name}"`)))).toEqual(
    [],
  );
});

const stft = own.spectrogramTypes.find(({ name }) => name === "stft");
const spectrogram = (change) =>
  like("spectrogramTypes", "stft", {
    analyze(options, signal) {
      const { decibels, ...analysis } = stft.analyze(options, signal);
      return { ...analysis, ...change(analysis) };
    },
  });
const raven = own.labelFormats.find(({ name }) => name === "raven");
const ramp = (read) =>
  like("signalFormats", "wav", {
    open: async () => ({
      length: 9,
      channels: 1,
      complex: false,
      readInto: async ({ real }, start) => real.set(real.map((_, i) => read(start, i))),
    }),
  });

test.each([
  [
    "its grid matches its map",
    spectrogram(({ frequencyEdges }) => ({ frequencyEdges: frequencyEdges.slice(1) })),
  ],
  [
    "a tone lands in its row",
    spectrogram(({ frequencyEdges }) => ({
      frequencyEdges: frequencyEdges.map((edge) => edge / 2),
    })),
  ],
  [
    "frequencyEdges that do not ascend",
    spectrogram(({ frequencyEdges: edges }) => ({ frequencyEdges: edges.with(3, edges[1]) })),
  ],
  [
    "power is never negative",
    spectrogram(({ power }) => ({ power: (block) => power(block).map((value) => value - 1e-12) })),
  ],
  [
    "give the same map. Use block.imag, or set realOnly",
    spectrogram(({ power }) => ({
      power: (block) => power({ ...block, imag: block.imag?.map(() => 0) }),
    })),
  ],
  [
    "it leaves the map alone",
    like("maskFormats", "xywh", {
      needsMap: true,
      make: ({ map }) => ({ boxes: map.data.fill(0) && [] }),
    }),
  ],
  [
    "sniffBytes claims one",
    like("labelFormats", "raven", { sniffBytes: () => true, readBytes: () => ({ regions: [] }) }),
  ],
  ["a click lands in its column", spectrogram(({ segmentLength }) => ({ margin: segmentLength }))],
  [
    "a range of columns equals",
    spectrogram(({ power }) => ({
      power: (block) => power(block).map((value) => value / block.columns),
    })),
  ],
  [
    "leaves the samples alone",
    spectrogram(({ power }) => ({
      power: (block) =>
        power({ ...block, real: block.real.fill(0, 0, 1) }).map(
          (value) => (block.real.fill(0, 1, 2), value),
        ),
    })),
  ],
  [
    "shows a region's time",
    like("maskFormats", "xywh", { encode: ({ boxes }) => String(boxes.length) }),
  ],
  [
    "it takes no regions",
    like("maskFormats", "xywh", {
      make: ({ regions }) => ({ boxes: [regions[0].box, regions[0].value] }),
    }),
  ],
  [
    "reads back the same",
    like("labelFormats", "raven", {
      writer: {
        ...raven.writer,
        write: (...args) => raven.writer.write(...args).replace("0.125", "0.12"),
      },
    }),
  ],
  ["does not claim prose", like("labelFormats", "raven", { sniff: () => true })],
  ["a range equals the whole recording", ramp((_, i) => i)],
  [
    "no two share a path",
    like("datasetFormats", "png", { tileFiles: () => ({ image: { path: "a.png", content: "" } }) }),
  ],
  [
    "the same tiles give the same bytes",
    like("datasetFormats", "png", {
      finish: () => [{ path: "id", content: String(Math.random()) }],
    }),
  ],
])("a plugin that breaks “%s” is caught", async (claim, plugin) => {
  await expect(
    checkPlugin(plugin, {
      recordings: { mine: { a: Uint8Array.of(1) } },
      labels: claim.includes("Bytes") ? { mine: Uint8Array.of(1) } : {},
    }),
  ).rejects.toThrow(claim);
});

test("a sound signal format passes", async () => {
  expect(
    await checkPlugin(
      ramp((start, i) => start + i),
      { recordings: { mine: { a: Uint8Array.of(1) } } },
    ),
  ).toHaveLength(2);
});

test.each([
  [
    () => definePlugin({ name: "p", apiVersion: 2 }),
    'The plugin "p" has the apiVersion 2, and this tfm takes 1. Upgrade tfm.',
  ],
  [() => definePlugin({ name: "p", apiVersion: 1, maskFormat: [] }), 'Did you mean "maskFormats"'],
  [
    () => definePlugin(like("maskFormats", "xywh", { make: undefined })),
    'The plugin "broken" has a mask format, "mine", whose make is undefined',
  ],
  [
    () => createRegistry([like("maskFormats", "xywh", { name: "xywh" })]),
    'The plugin "broken" has a mask format named "xywh", and so has tfm itself',
  ],
  [
    () =>
      createRegistry([
        like("maskFormats", "xywh"),
        { ...like("maskFormats", "table"), name: "other" },
      ]),
    '"other" has a mask format named "mine", and so has the plugin "broken"',
  ],
  [
    () =>
      createRegistry([spectrogram(() => ({ power: () => null.x }))])
        .spectrogramTypes[0].analyze({ window: "hann" }, { length: 99 })
        .power(),
    'The spectrogram type "mine" of the plugin "broken" failed in power()',
  ],
])("fault %# names the plugin", (call, words) => expect(call).toThrow(words));
