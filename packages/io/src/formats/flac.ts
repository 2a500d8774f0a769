import { textAt } from "../bytes.js";
import { id3Size } from "../compressed/tags.js";
import type { SignalFormat } from "../signal-format.js";

export const flac: SignalFormat = {
  name: "flac",
  description: "FLAC audio of 4 to 32 bits",
  extensions: [".flac"],
  sniff: (head) => textAt(head, id3Size(head)) === "fLaC",
  open: async (source) => (await import("../flac/open-flac.js")).openFlac(source),
};
