import { refuse } from "../label-edit.js";
import type { LabelContent } from "../label-file.js";
import type { Region } from "../region.js";

/** The recordings that labels name, in order of first mention. */
export function recordingsOf({ regions, recordings, recording }: LabelContent): string[] {
  const names = new Set(recordings?.keys());
  for (const region of regions) if (region.recording) names.add(region.recording);
  return names.size === 0 && recording ? [recording] : [...names];
}

/** The recording that a new region is for: its own, or the only one that the file names. */
export function recordingFor(region: Region, known: readonly Pick<Region, "recording">[]) {
  if (region.recording) return region.recording;
  const [only, ...others] = [...new Set(known.map(({ recording }) => recording))].filter(Boolean);
  if (others.length > 0) refuse("This file covers several recordings. Say which the region is in.");
  return only ?? undefined;
}
