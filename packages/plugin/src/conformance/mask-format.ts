import type { Region } from "@tfm/labels";
import { type MaskFormat, timeFrequencyMask } from "@tfm/mask";
import { agree, bytesOf, type Check, ensure } from "./check.js";

const REGION: Region = { time: [0.1, 0.4], frequency: [100, 300], value: "a" };

/** One second at 1 kHz with tones in all the regions, for a format that marks only what is loud. */
const SIGNAL = Float32Array.from({ length: 1000 }, (_, n) =>
  [150, 250, 350].reduce(
    (sum, hertz) => sum + Math.sin((2 * Math.PI * hertz * n) / 1000) / 4,
    Math.sin(n * n) / 100,
  ),
);

export function maskChecks(format: MaskFormat, options: object = {}): Check[] {
  const maskOf = (regions: readonly Region[], freqLocation?: "xaxis") =>
    timeFrequencyMask(
      regions,
      { type: "stft", windowLength: 40 },
      {
        sampleRate: 1000,
        maskFormat: format,
        maskFormatOptions: { ...options },
        values: ["a", "b"],
        maskPriority: "smallest",
        freqLocation,
      },
    );
  const fileOf = (regions: readonly Region[], freqLocation?: "xaxis") =>
    bytesOf(format.encode(maskOf(regions, freqLocation).getMask(SIGNAL).mask));
  const keepsMap: Check = [
    "it leaves the map alone",
    () => {
      const tfMask = maskOf([REGION]);
      ensure(
        agree(tfMask.getMask(SIGNAL).map.data, tfMask.getMap(SIGNAL).data, 0),
        "the map has changed",
      );
    },
  ];
  const changes: Record<string, Region> = {
    time: { ...REGION, time: [0.5, 0.8] },
    frequency: { ...REGION, frequency: [200, 400] },
    value: { ...REGION, value: "b" },
  };
  return [
    [
      "it takes no regions, overlaps, points, regions outside, and either orientation",
      () => {
        const odd: Region[] = [
          REGION,
          { time: [0, 2], value: "b" },
          { ...REGION, time: [0.5, 0.5] },
          { ...REGION, time: [5, 6] },
        ];
        for (const regions of [[], odd])
          for (const location of [undefined, "xaxis"] as const) fileOf(regions, location);
      },
    ],
    [
      "the same regions give the same file",
      () => ensure(agree(fileOf([REGION]), fileOf([REGION]), 0), "two files differ"),
    ],
    [
      "its file shows a region's time, frequency and value",
      () => {
        for (const [name, region] of Object.entries(changes))
          ensure(
            !agree(fileOf([REGION]), fileOf([region]), 0),
            `another ${name} gives the same file`,
          );
      },
    ],
    [
      "its extension can end a file's name",
      () => ensure(/^[\w-]+(?:\.[\w-]+)*$/.test(format.extension), `it is "${format.extension}"`),
    ],
    ...(format.needsMap ? [keepsMap] : []),
  ];
}
