import { id3Size } from "../compressed/tags.js";
import { startsStream } from "../mp3/header.js";
import type { SignalFormat } from "../signal-format.js";

export const mp3: SignalFormat = {
  name: "mp3",
  description: "MP3 audio: Layer III of MPEG 1, 2 or 2.5",
  extensions: [".mp3"],
  sniff(head, name) {
    const start = id3Size(head);
    // A long tag hides what follows, and FLAC files may have one too.
    return start + 4 > head.length
      ? start > 0 && !/\.flac$/i.test(name)
      : startsStream(head, start);
  },
  open: async (source) => (await import("../mp3/open-mp3.js")).openMp3(source),
};
