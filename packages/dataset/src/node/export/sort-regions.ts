import { compareText, listOf, type Problem, quote, suggest, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { type LabelFile, NO_LABEL, type Region } from "@tfm/labels";
import type { PlannedRegion, RegionOrigin, Track } from "@tfm/project/internal";
import { idStems } from "../../tile-ids.js";
import { type Input, nameBelow } from "./open-inputs.js";

type Kept = PlannedRegion & { readonly channel: number | undefined };

interface Choices {
  readonly rename: Readonly<Record<string, string>>;
  readonly classes: readonly string[] | undefined;
  readonly channel: number | undefined;
  /** True if the choices come from another export, whose classes these labels need not have. */
  readonly isRepeat: boolean;
}

const nameOf = ({ value }: Region) => String(value ?? NO_LABEL);

/** The classes in the order of their ids, and each region's. A slip in a name must not go unnoticed. */
export function chooseClasses(
  files: readonly LabelFile[],
  { rename, classes, isRepeat }: Choices,
  problems: Problem[],
) {
  const present = [
    ...new Set(
      files.flatMap(({ regions }) => regions.filter((region) => !region.wholeClip).map(nameOf)),
    ),
  ].sort(compareText);
  const unknown = isRepeat
    ? undefined
    : Object.keys(rename).find((name) => !present.includes(name));
  if (unknown !== undefined)
    throw new TfmError(
      "unknown-value",
      `There is no class ${quote(unknown)} to rename. ${suggest(unknown, present)}`,
    );
  const renamed = (name: string) => (Object.hasOwn(rename, name) ? rename[name]! : name);
  const found = [...new Set(present.map(renamed))].sort(compareText);
  const absent = isRepeat ? [] : (classes?.filter((name) => !found.includes(name)) ?? []);
  if (absent.length > 0) {
    const message = `No region is of the class ${listOf(absent)}. It keeps its id. ${suggest(absent[0]!, found)}`;
    problems.push({ severity: "warning", code: "unused-class", message });
  }
  return { classes: classes ?? found, classOf: (region: Region) => renamed(nameOf(region)) };
}

/** The stretches between retunes, in samples. */
function capturesOf({
  captures,
  signal,
}: Input): { samples: Interval; centerFrequency?: number }[] {
  const tunings = captures.filter(
    (capture, i) =>
      i === 0 ||
      (capture.centerFrequency !== captures[i - 1]!.centerFrequency &&
        capture.start < signal.length),
  );
  if (tunings.length === 0) return [{ samples: [0, signal.length] }];
  return tunings
    .map(({ start, centerFrequency }, i) => ({
      samples: [i === 0 ? 0 : start, tunings[i + 1]?.start ?? signal.length] as const,
      centerFrequency,
    }))
    .filter(({ samples }) => samples[1] > samples[0]);
}

function tracksOf(
  input: Input,
  recording: number,
  stem: string,
  regions: readonly Kept[],
  wanted: number | undefined,
): Track[] {
  const labelled = [...new Set(regions.flatMap(({ channel }) => channel ?? []))].sort(
    (a, b) => a - b,
  );
  const channels = wanted !== undefined ? [wanted] : labelled.length > 0 ? labelled : [0];
  const captures = capturesOf(input);
  const { sampleRate, complex } = input.signal;
  return channels.flatMap((channel) =>
    captures.map(({ samples, centerFrequency }, index): Track => {
      const centre = centerFrequency ?? 0;
      const [start, end] = [
        index === 0 ? -Infinity : samples[0] / sampleRate,
        samples[1] / sampleRate,
      ];
      const own = regions.filter(
        (region) =>
          (region.channel ?? channel) === channel &&
          region.time[0] < end &&
          region.time[1] >= start,
      );
      return {
        recording,
        channel,
        samples,
        centerFrequency,
        stem: `${stem}_c${channel}${captures.length > 1 ? `t${index}` : ""}`,
        signal: { length: samples[1] - samples[0], sampleRate, complex },
        regions: own.map(({ id, time, frequency, value }) => ({
          id,
          time,
          value,
          frequency: frequency && [frequency[0] - centre, frequency[1] - centre],
        })),
      };
    }),
  );
}

/** Numbers every region, sets aside those that no tile can show, and puts the others on tracks. */
export function sortRegions(
  inputs: readonly Input[],
  stranded: readonly LabelFile[],
  choices: Choices,
  labelRoot: string,
  problems: Problem[],
) {
  const { classes, classOf } = chooseClasses(
    [...inputs.flatMap(({ labels }) => labels), ...stranded],
    choices,
    problems,
  );
  const selected = new Set(classes);
  const origins: RegionOrigin[] = [];

  function lossOf(
    region: Region,
    file: string,
    { signal }: Input,
    seen: Set<string>,
  ): RegionOrigin["lost"] {
    const { time, frequency, channel, line } = region;
    const refuse = (code: string, reason: string) => {
      problems.push({
        severity: "error",
        code,
        message: `${quote(nameOf(region))} ${reason}, and was left out. Correct it.`,
        file,
        line,
      });
      return { fate: "failed", reason } as const;
    };
    if (region.wholeClip) return { fate: "filtered", reason: "tags a whole clip, and is no box" };
    if (!selected.has(classOf(region)))
      return { fate: "filtered", reason: "its class is not selected" };
    if ([time, frequency].some((limits) => limits && !(limits[0] <= limits[1])))
      return refuse("reversed-limits", "has reversed limits");
    if ((channel ?? choices.channel) !== (choices.channel ?? channel))
      return { fate: "filtered", reason: `is on channel ${channel!}` };
    if ((channel ?? 0) >= signal.channels)
      return refuse("invalid-channel", `is on channel ${channel!}, which the recording lacks`);
    const key = JSON.stringify([time, frequency ?? null, channel ?? 0, classOf(region)]);
    return seen.size === seen.add(key).size
      ? { fate: "filtered", reason: "repeats another region" }
      : undefined;
  }

  const stems = idStems(inputs.map(({ name }) => name));
  const tracks = inputs.flatMap((input, recording) => {
    const [kept, seen]: [Kept[], Set<string>] = [[], new Set()];
    for (const { name: file, regions } of input.labels) {
      const name = nameBelow(labelRoot, file);
      for (const region of regions) {
        const [value, lost] = [classOf(region), lossOf(region, file, input, seen)];
        const id = origins.push({ file: name, line: region.line, value, lost }) - 1;
        if (!lost)
          kept.push({
            id,
            time: region.time,
            frequency: region.frequency ?? null,
            value,
            channel: region.channel,
          });
      }
    }
    return tracksOf(input, recording, stems[recording]!, kept, choices.channel);
  });
  const lost = { fate: "failed", reason: "its recording is missing or cannot be read" } as const;
  for (const { name, regions } of stranded) {
    for (const region of regions)
      origins.push({
        file: nameBelow(labelRoot, name),
        line: region.line,
        value: classOf(region),
        lost,
      });
  }
  return { classes, origins, tracks };
}
