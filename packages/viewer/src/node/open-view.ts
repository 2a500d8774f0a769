// From a document and the user's choices to a project, as the command gets one from a file and flags.
import {
  type ChannelView,
  classOf,
  type ProjectSettings,
  viewLabelFile,
  withSettings,
} from "@tfm/project/internal";
import type { Choices } from "../messages.js";
import type { Reading } from "./read-document.js";

/** The config's settings under the user's choices. What would only stop a command is left out. */
export function settingsOf(
  { config, registry, recording }: Reading,
  choices: Choices,
): ProjectSettings {
  const channel = choices.channel ?? config.channel;
  return {
    ...config,
    registry,
    spectrogram: choices.spectrogram ?? config.spectrogram,
    normalize: choices.normalize ?? config.normalize,
    partialBins: choices.partialBins ?? config.partialBins,
    tighten: choices.tighten ?? config.tighten,
    maskFormat: choices.maskFormat ?? config.maskFormat,
    priority:
      choices.priority ?? (config.priority === "error" ? undefined : config.priority) ?? "smallest",
    channel: typeof channel === "number" && channel >= recording.channels ? undefined : channel,
  };
}

export function openView({ labels, recording }: Reading, settings: ProjectSettings): ChannelView {
  const { view } = viewLabelFile(labels, recording, settings);
  const { priority = "smallest" } = settings;
  if (typeof priority === "string") return view;
  // A class that was just typed is not in the config's list yet, and loses to all that are.
  const classes = [...view.project.classes, ...view.regions.map(classOf)];
  return withSettings(view, { priority: [...new Set([...priority, ...classes])] });
}

/** The channel as the user would name it. */
export const shownChannel = ({ project, channel }: ChannelView): number | "mix" =>
  project.settings.channel ?? channel;
