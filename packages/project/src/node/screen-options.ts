// These calls may be given a whole config, or a program's own settings, so no key is refused.
import type { Problem } from "@tfm/core";
import { checkIsOptions, misspeltKeys, otherKeys, unusedOptions } from "@tfm/core/internal";
import { CONFIG_KEYS } from "./config/check.js";

/** Those that no config holds. */
const CALL_OPTIONS = [
  "abortSignal",
  "badRows",
  "emptyBoxes",
  "includePartialBins",
  "includeSubfolders",
  "levels",
  "maskSize",
  "onProgress",
  "recording",
  "recordingInfo",
  "registry",
  "signal",
  "signalFormat",
];

/** A warning for each key that no call on a project knows, and the options without the misspelt ones. */
export function screenOptions<Options extends object>(
  owner: string,
  given: Options,
): { options: Options; unused: Problem[] } {
  checkIsOptions(owner, given);
  const known = [...CONFIG_KEYS, ...CALL_OPTIONS];
  // Or else each file that is opened would repeat the warning.
  const misspelt = misspeltKeys(known, given).map((key): [string, undefined] => [key, undefined]);
  return {
    options: { ...given, ...Object.fromEntries(misspelt) },
    unused: unusedOptions(owner, known, otherKeys(given, known)),
  };
}
