import { listOf, quote, TfmError } from "@tfm/core";
import { labelSpectrogramOptions, planSpectrogram, type SpectrogramOptions } from "@tfm/dsp";
import type { LabelDefinition, LabeledSignalSet } from "@tfm/labels";
import type { TimeFrequencySettings } from "./options.js";

export const isTimeFrequency = ({ labelType }: LabelDefinition): boolean =>
  labelType === "roiTimeFrequency";

function isSame(a: SpectrogramOptions, b: SpectrogramOptions): boolean {
  const comparable = (value: unknown) =>
    typeof value === "object" ? JSON.stringify(value) : value;
  return Object.keys({ ...a, ...b }).every((key) => comparable(a[key]) === comparable(b[key]));
}

/** The one spectrogram and channel that all the time-frequency labels lie on. */
function sharedSpectrogram(
  definitions: readonly LabelDefinition[],
  { properties }: TimeFrequencySettings,
) {
  const [first, ...others] = definitions.filter(isTimeFrequency).map((definition) => {
    const {
      name,
      memberChannel = 0,
      timeFrequencyOptions: given = labelSpectrogramOptions(),
    } = definition;
    return {
      name,
      channel: memberChannel,
      options: labelSpectrogramOptions(given.type, given, { registry: properties.registry }),
    };
  });
  if (!first) {
    const message = `The time-frequency options need a label of type roiTimeFrequency, and there is none among ${listOf(definitions.map(({ name }) => name))}. Name one, or leave the options out.`;
    throw new TfmError("invalid-label-type", message);
  }
  const odd = others.find(
    ({ channel, options }) => channel !== first.channel || !isSame(options, first.options),
  );
  if (odd) {
    const message = `${quote(first.name)} and ${quote(odd.name)} differ in timeFrequencyOptions or memberChannel, so they lie on different maps. Create datastores for each.`;
    throw new TfmError("definition-conflict", message);
  }
  return first;
}

/** The function that finds a member's grid, with no FFT. Image and mask both come from it. */
export function gridOpener(
  set: LabeledSignalSet,
  definitions: readonly LabelDefinition[],
  settings: TimeFrequencySettings,
) {
  const { channel, options } = sharedSpectrogram(definitions, settings);
  const { size, colors, properties } = settings;
  return async (member: number) => {
    const source = await set.openSignal(member, channel);
    const plan = planSpectrogram(options, source, { registry: properties.registry });
    return { source, plan, grid: plan.getGrid({ size, firstRow: colors ? "highest" : "lowest" }) };
  };
}
