import type { Problem } from "@tfm/core";

/** A command hands all its flags to the library, which warns of those that only the command reads. */
export const withoutFlagWarnings = (problems: readonly Problem[]): Problem[] =>
  problems.filter(({ code }) => code !== "unused-option");
