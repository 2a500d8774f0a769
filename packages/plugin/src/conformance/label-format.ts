import { TfmError } from "@tfm/core";
import {
  type BinaryLabelFormat,
  formatLabels,
  type LabelFormat,
  type LabelOptions,
  parseLabels,
  type Region,
} from "@tfm/labels";
import { agree, type Check, ensure } from "./check.js";

const REGIONS: readonly Region[] = [
  { time: [0.125, 0.5], frequency: [1000, 2500.5], value: "owl, tawny", recording: "a.wav" },
  { time: [1, 2.25], frequency: [300, 900], value: 'grenouille "é"', recording: "a.wav" },
];
const RECORDING = { sampleRate: 8000, duration: 3 };

const NOTE = "Notes from the field.\nIt rained all day.\n";

function readingChecks(content: () => string | Uint8Array, options: LabelOptions): Check[] {
  return [
    [
      "each region has its line",
      () => {
        const { regions } = parseLabels(content(), options);
        ensure(
          regions.length > 0 && regions.every(({ line = 0 }) => line >= 1),
          "there is no region, or one without a line",
        );
      },
    ],
    [
      "a file that is cut short is read, or refused with a TfmError",
      () => {
        const whole = content();
        for (let length = 1; length < whole.length; length += Math.ceil(whole.length / 200)) {
          try {
            const { regions } = parseLabels(whole.slice(0, length), options);
            ensure(
              !regions.some(({ time, frequency }) =>
                [...time, ...(frequency ?? [])].some(Number.isNaN),
              ),
              `cut at ${length}, it gives a NaN limit`,
            );
          } catch (error) {
            if (!(error instanceof TfmError)) throw error;
          }
        }
      },
    ],
  ];
}

export function binaryLabelChecks(
  format: BinaryLabelFormat,
  sample: string | Uint8Array | undefined,
): Check[] {
  function bytes(): Uint8Array {
    if (!(sample instanceof Uint8Array))
      throw new Error("it is binary, so give a file's bytes in the samples");
    return new Uint8Array(sample);
  }
  const strangers = [new TextEncoder().encode(NOTE), new Uint8Array(), new Uint8Array(1000)];
  return [
    [
      "it knows its own files, and does not claim prose, zeros or an empty file",
      () => {
        ensure(format.sniffBytes(bytes(), undefined), "sniffBytes refuses its own file");
        ensure(
          !strangers.some((head) => format.sniffBytes(head, "notes.md")),
          "sniffBytes claims one",
        );
      },
    ],
    ...readingChecks(bytes, { format: format.name, registry: { labelFormats: [format] } }),
  ];
}

export function labelChecks(
  format: LabelFormat,
  sample: string | Uint8Array | undefined,
  isBuiltIn: boolean,
): Check[] {
  const options = { format: format.name, registry: { labelFormats: isBuiltIn ? [] : [format] } };
  const written = () => formatLabels(REGIONS, { ...options, ...RECORDING }).text;
  function text(): string {
    const given = sample ?? (format.writer && written());
    if (given === undefined)
      throw new Error("it has no writer, so give a file of it in the samples");
    return typeof given === "string" ? given : new TextDecoder().decode(given);
  }
  const roundTrip: Check = [
    "what it writes reads back the same",
    () => {
      const { regions } = parseLabels(written(), options);
      const limitsOf = (list: readonly Region[]) =>
        list.flatMap(({ time, frequency }) => [
          ...time,
          ...(format.writer!.holds.includes("frequencies") ? (frequency ?? []) : []),
        ]);
      ensure(
        agree(limitsOf(regions), limitsOf(REGIONS), 1e-6),
        `the limits came back as ${limitsOf(regions).join(", ")}`,
      );
      ensure(
        regions.every(({ value }, i) => value === REGIONS[i]!.value),
        `the values came back as ${regions.map(({ value }) => value).join(" and ")}`,
      );
    },
  ];
  return [
    [
      "it knows its own files, and does not claim prose",
      () => {
        ensure(format.sniff(text(), undefined), "sniff refuses its own file");
        ensure(!format.sniff(NOTE, "notes.md"), "sniff claims a note");
      },
    ],
    ...readingChecks(text, options),
    ...(format.writer ? [roundTrip] : []),
  ];
}
