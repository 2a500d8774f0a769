import { count, type Problem } from "@tfm/core";
import type { LabelFile } from "@tfm/labels";
import { listRecordings, selectRecording } from "@tfm/project";
import { readLabelFile } from "@tfm/project/node";
import type { InputFlags } from "./flags.js";

/** A whole label file, or the part that --recording and --channel choose. */
export async function chosenLabels(path: string, flags: InputFlags): Promise<LabelFile> {
  const { channel } = flags;
  const all = await readLabelFile(path, flags);
  const isSeveral = listRecordings(all).length > 1;
  const wanted = flags.recording ?? (isSeveral ? flags.signal : undefined);
  const labels = wanted === undefined && isSeveral ? all : selectRecording(all, wanted);
  if (channel === undefined) return labels;
  const regions = labels.regions
    .filter((region) => (region.channel ?? channel) === channel)
    .map((region) => ({ ...region, channel }));
  const others = labels.regions.length - regions.length;
  const message = `Left out ${count(others, "region")} on other channels than ${channel}.`;
  const note: Problem = { severity: "note", code: "other-channels", message, file: path };
  return {
    ...labels,
    regions,
    problems: others > 0 ? [...labels.problems, note] : labels.problems,
  };
}
