import { expect, test, vi } from "vitest";
import { opened } from "./fixtures/opened.js";

const files = {
  "tfm.config.json": '{ "plugins": ["./p.mjs"], "maskFormat": "heat" }',
  "p.mjs": `export default { name: "p", apiVersion: 1,
  maskFormats: [{
    name: "heat", description: "", figure: "pixels", needsPixels: true, needsMap: true, extension: "txt",
    options: { sigma: { type: "number", default: 2, description: "Width" } },
    make: ({ map }) => map, encode: String,
  }],
  spectrogramTypes: [{
    name: "level", description: "", options: {},
    analyze: () => ({
      segmentLength: 80, frequencyEdges: Float64Array.of(0, 4000), frequencyResolution: 4000,
      levelRange: [0, 4000], power: ({ columns }) => new Float32Array(columns).fill(1000),
    }),
  }] };`,
};

test("the scene has a mask format's options, and passes a choice on to the command", async () => {
  const { engine, last } = await opened(files);
  expect(last("scene").scene.maskFormat).toMatchObject({
    schema: { sigma: { description: "Width" } },
    options: { sigma: 2 },
  });
  await engine.handle({ kind: "choose", choices: { maskFormat: "heat:sigma=3" } });
  expect(last("scene").scene).toMatchObject({
    maskFormat: { name: "heat", options: { sigma: 3 } },
    overrides: { maskFormat: "heat:sigma=3" },
  });
});

test("levels far beyond any dB fit in a tile", async () => {
  const { engine, last } = await opened(files, { choices: { spectrogram: { type: "level" } } });
  const { picture, settings } = last("scene").scene;
  expect(settings.dbRange).toEqual([0, 4000]);
  await engine.handle({
    kind: "tiles",
    picture: picture.id,
    sharp: [{ level: 0, index: 0 }],
    rough: [],
  });
  await vi.waitFor(() => expect(last("tile").tile.levels[0]).toBe(2500), 30_000);
});
