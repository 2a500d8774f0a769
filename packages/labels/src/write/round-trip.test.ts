import { expect, test } from "vitest";
import { codes, flat, holds, pick, roundTrip } from "../fixtures/writing.js";
import { parseLabels } from "../index.js";

const cells = ({ extra = {} }) =>
  ["Score", "__proto__", "a,b", "=x"].map((name) =>
    Object.hasOwn(extra, name) ? extra[name] : null,
  );

test.each([
  ["csv", "a.csv", (cell) => cell],
  ["tfm", "a.tfm.json", (cell) => cell],
  ["csv", "a.tsv", flat],
  ["raven", "a.txt", flat],
])("%s written as %s reads back", (format, name, kept) =>
  holds((given) => {
    const back = roundTrip(given, { format, name });
    const keys = ["time", "frequency", "recording", "channel"];
    expect(pick(back.regions, ...keys)).toEqual(pick(given, ...keys));
    const texts = (list) => list.map((region) => [region.value, ...cells(region)]);
    const expected = texts(given).map((row) => row.map(kept));
    const isChanged = JSON.stringify(expected) !== JSON.stringify(texts(given));
    expect(codes(back).includes("line-breaks-lost")).toBe(isChanged);
    const labelColumn = codes(back).includes("label-column-needed")
      ? { csv: "Label", raven: "Annotation" }[format]
      : undefined;
    expect(texts(parseLabels(back.text, { name, labelColumn }).regions)).toEqual(expected);
  }),
);
