import type { MaskReport } from "@tfm/mask";

/** The first sentence of each of a report's problems. A figure has no room for the remedy. */
export const doubtNotes = ({ problems = [] }: MaskReport): string[] =>
  problems.map(({ message }) => message.replace(/\. [A-Z].*/, "."));
