import { expect, test } from "vitest";
import { timeFrequencyMask } from "./index.js";

const echo = {
  ...{ name: "echo", description: "", figure: "map", needsPixels: false, extension: "txt" },
  needsMap: true,
  options: {
    sigma: { type: "number", default: 2, description: "" },
    tag: { type: "string", description: "" },
    soft: { type: "boolean", description: "" },
  },
  make: ({ options, map }) => ({ options, map }),
  encode: String,
};
const maskOf = (properties) =>
  timeFrequencyMask(
    [],
    { type: "stft", windowLength: 16 },
    { registry: { maskFormats: [echo] }, ...properties },
  );
const real = Float32Array.from({ length: 200 }, (_, n) => Math.sin(n * n));

test.each([
  [{ maskFormat: "echo" }, { sigma: 2 }],
  [{ maskFormat: "echo:tag=007,soft=true" }, { sigma: 2, tag: "007", soft: true }],
  [{ maskFormat: "echo:tag=a,b:c, sigma = 1e-3" }, { sigma: 0.001, tag: "a,b:c" }],
  [{ maskFormat: echo, maskFormatOptions: { sigma: 3 } }, { sigma: 3 }],
])("options %# reach the format", (properties, options) => {
  expect(maskOf(properties).getMask(real).mask.options).toEqual(options);
});

test("another format does not inherit them", () => {
  const tfMask = maskOf({ maskFormat: echo, maskFormatOptions: { sigma: 3 } });
  expect(tfMask.with({ maskFormat: "pixel" }).formatOptions).toEqual({});
  expect(tfMask.with({ includePartialBins: true }).formatOptions).toEqual({ sigma: 3 });
});

test("a format that needs the map gets it on the mask's grid, or a clear refusal", async () => {
  const tfMask = maskOf({ maskFormat: "echo", maskSize: [5, 4], freqLocation: "xaxis" });
  const view = { time: [20, 150] };
  const map = tfMask.getMap(real, view);
  const read = async (from, to) => ({ real: real.slice(from, to) });
  const source = { name: "a", length: 200, channels: 1, complex: false, read };
  expect(tfMask.getMask(real, view).mask.map).toEqual(map);
  expect((await tfMask.readMask(source, view)).mask.map).toEqual(map);
  expect(tfMask.drawMask(map).mask.map).toBe(map);
  expect(() => tfMask.drawMask(200)).toThrow("Call getMask or readMask");
});
