// What programs and plugins of the first release could do, and stricter checks must not stop.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { listDatasetFormats } from "../packages/dataset/src/index.js";
import { getTFMap, labelSpectrogramOptions } from "../packages/dsp/src/index.js";
import { encodeWav } from "../packages/io/src/index.js";
import { openSignalFile } from "../packages/io/src/node.js";
import {
  listLabelFormats,
  parseLabels,
  signalLabelDefinition,
} from "../packages/labels/src/index.js";
import { readLabels } from "../packages/labels/src/node.js";
import { evaluateRegions } from "../packages/mask/src/index.js";
import { builtIns, createRegistry } from "../packages/plugin/src/index.js";
import { checkFiles, openRecording } from "../packages/project/src/node.js";
import { mapToPng } from "../packages/render/src/index.js";
import { noise } from "./signals.js";

const folder = mkdtempSync(join(tmpdir(), "tfm-habits-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXT = "0.5\t1.5\towl\n";
const [labels, sound] = [join(folder, "a.txt"), join(folder, "a.wav")];
writeFileSync(labels, TEXT);
writeFileSync(sound, encodeWav([noise(16000)], { sampleRate: 8000 }));

test.each([
  ["readLabels", readLabels, labels],
  ["parseLabels", parseLabels, TEXT],
  ["openSignalFile", openSignalFile, sound],
  ["openRecording", openRecording, sound],
  ["checkFiles", checkFiles, folder],
  ["signalLabelDefinition", signalLabelDefinition, "Call"],
  ["evaluateRegions", evaluateRegions, []],
  ["mapToPng", mapToPng, getTFMap(labelSpectrogramOptions(), noise(2000))],
])("%s can be handed to map, and refuses any other number for options", async (_, call, input) => {
  const alone = JSON.stringify(await call(input));
  const mapped = await Promise.all([input, input].map(call));
  expect(mapped.map((result) => JSON.stringify(result))).toEqual([alone, alone]);
  await expect(async () => call(input, 1)).rejects.toThrow("where its options belong");
});

const FIRST_NAMES = {
  spectrogramTypes: "leakage rbw stft mel",
  maskFormats: "pixel boundingbox table xywh xyMinMax",
  labelFormats: "tfm sigmf aoef batdetect2 svl textgrid raven aplose csv audacity",
  signalFormats: "sigmf wav aiff flac ogg mat npy raw mp3 csv",
  datasetFormats: "png npy yolo coco webdataset",
};
const LISTS = { labelFormats: listLabelFormats, datasetFormats: listDatasetFormats };

test("a plugin keeps a name that tfm took later", () => {
  const own = builtIns();
  const later = Object.entries(FIRST_NAMES).flatMap(([kind, names]) =>
    own[kind].filter(({ name }) => !names.split(" ").includes(name)).map((entry) => [kind, entry]),
  );
  expect(later.length).toBeGreaterThan(4);
  for (const [kind, { givesWay, ...entry }] of later) {
    const mine = { ...entry, description: "Mine" };
    const registry = createRegistry([{ name: "old", apiVersion: 1, [kind]: [mine] }]);
    const named = LISTS[kind](registry).filter(({ name }) => name === entry.name);
    expect(named.map(({ description }) => description)).toEqual(["Mine"]);
  }
});
