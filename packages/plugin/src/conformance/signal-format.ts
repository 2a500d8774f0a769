import { memorySource, TfmError } from "@tfm/core";
import { openSignal, type SignalFormat } from "@tfm/io";
import { agree, type Check, ensure } from "./check.js";

/** A recording's files by name. The first is the one that is opened. */
export type SampleFiles = Readonly<Record<string, Uint8Array>>;

export function signalChecks(
  format: SignalFormat,
  files: SampleFiles | undefined,
  isBuiltIn: boolean,
): Check[] {
  function open(share = 1) {
    const [name, bytes] = Object.entries(files ?? {})[0] ?? [];
    if (name === undefined || !bytes)
      throw new Error("give a small recording of it in the samples");
    return openSignal(memorySource(name, bytes.subarray(0, Math.ceil(share * bytes.length))), {
      format: format.name,
      registry: { signalFormats: isBuiltIn ? [] : [format] },
      openCompanion: (other) =>
        Promise.resolve(files?.[other] && memorySource(other, files[other])),
    });
  }
  return [
    [
      "a range equals the whole recording there",
      async () => {
        const recording = await open();
        const { length, channels } = recording;
        const { real } = await recording.read(0, length, channels - 1);
        ensure(
          real.some((sample) => sample !== real[0]),
          "the sample is constant, and so shows nothing",
        );
        for (const [from, to] of [
          [length >> 1, length],
          [1, (length >> 1) + 1],
          [length - 1, length],
        ] as const) {
          ensure(
            agree((await recording.read(from, to, channels - 1)).real, real.subarray(from, to), 0),
            `samples ${from} to ${to} differ when read alone`,
          );
        }
      },
    ],
    [
      "a file that is cut short is read, or refused with a TfmError",
      async () => {
        await open();
        for (const share of [0.001, 0.01, 0.1, 0.5, 0.99]) {
          await open(share)
            .then((recording) => recording.read(0, recording.length))
            .catch((error: unknown) => {
              if (!(error instanceof TfmError)) throw error;
            });
        }
      },
    ],
  ];
}
