import type { Region } from "@tfm/labels";
import { type MaskFormat, timeFrequencyMask } from "@tfm/mask";
import { agree, bytesOf, type Check, ensure } from "./check.js";

const REGION: Region = { time: [0.1, 0.4], frequency: [100, 300], value: "a" };

export function maskChecks(format: MaskFormat): Check[] {
  function fileOf(regions: readonly Region[], freqLocation?: "xaxis"): number[] {
    const properties = {
      sampleRate: 1000,
      maskFormat: format,
      values: ["a", "b"],
      maskPriority: "smallest",
      freqLocation,
    } as const;
    return bytesOf(
      format.encode(
        timeFrequencyMask(regions, { type: "stft", windowLength: 40 }, properties).drawMask(1000)
          .mask,
      ),
    );
  }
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
  ];
}
