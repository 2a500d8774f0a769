import { count, TfmError } from "@tfm/core";

export const MOST_CHANNELS = 65_535;

/** Refuses an array with more channels than any recording has. */
export function checkChannels(channels: number, file: string): void {
  if (channels <= MOST_CHANNELS) return;
  const message = `The array would have ${count(channels, "channel")}, and the limit is ${count(MOST_CHANNELS, "channel")}. Save it with one column a channel.`;
  throw new TfmError("too-many-channels", message, { file });
}
