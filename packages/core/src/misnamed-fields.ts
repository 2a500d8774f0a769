import type { Problem } from "./errors.js";
import { count, likelyMeant, quote } from "./wording.js";

/** The fields of a region that may be left out, so that a wrong name would pass, and what follows then. */
const WITHOUT: Readonly<Record<string, string>> = {
  frequency: "spans the whole band",
  channel: "lies on every channel",
  recording: "belongs to every recording",
  score: "has no score",
  ignore: "is no unknown span",
};

const BAND_NAMES =
  /^(?:freq(?!uency$)|frequency.|(?:f|band|hz)$|f_?(?:min|max|low|high)$|(?:min|max|low|high)_?(?:freq|hz))/i;

function fieldMeant(key: string): string | undefined {
  if (Object.hasOwn(WITHOUT, key)) return undefined;
  return BAND_NAMES.test(key) ? "frequency" : likelyMeant(key, Object.keys(WITHOUT));
}

/** A warning for each key that regions have in place of one of their fields. They may have keys of their own. */
export function misnamedFields(regions: readonly object[]): Problem[] {
  const meanings = new Map<string, string | undefined>();
  const counts = new Map<string, number>();
  for (const region of regions as readonly Readonly<Record<string, unknown>>[]) {
    for (const key in region) {
      if (!meanings.has(key)) meanings.set(key, fieldMeant(key));
      const field = meanings.get(key);
      if (field && region[field] == null && region[key] != null)
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  return Array.from(counts, ([key, amount]) => {
    const field = meanings.get(key)!;
    const message = `Passed over ${quote(key)} in ${count(amount, "region")}. Without ${quote(field)} a region ${WITHOUT[field]!}: rename the field, or move it into "extra".`;
    return { severity: "warning", code: "misnamed-field", message };
  });
}
