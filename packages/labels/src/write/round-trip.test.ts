import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { formatLabels, parseLabels } from "../index.js";

const SEEDED = { seed: 4, numRuns: 150 };
const PIECES = [
  ..."\",;\t\n\\'=+-@#!<>[]{} .01é鳥",
  "🦉",
  '""',
  "__proto__",
  "constructor",
  "owl",
  "1,5",
];
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => pieces.join("").trim())
  .filter(Boolean);
const number = fc.oneof(
  fc.double({ min: 0, max: 1e10, noNaN: true }),
  fc.nat(9999).map((n) => n / 1000),
);
const interval = fc.tuple(number, number).map((limits) => limits.sort((a, b) => a - b));
const regions = fc.array(
  fc.record({
    time: interval,
    frequency: fc.option(interval),
    value: fc.option(text),
    recording: fc.constantFrom("a.wav", "b, c.wav", "=d.wav"),
    channel: fc.nat(3),
    extra: fc.dictionary(fc.constantFrom("Score", "__proto__", "a,b", "=x"), text),
  }),
  { maxLength: 6 },
);

const flat = (cell) => cell && cell.replace(/[\t\n]/g, " ");
const pick = (list, ...keys) => list.map((region) => keys.map((key) => region[key] ?? null));
const cells = ({ extra = {} }) =>
  ["Score", "__proto__", "a,b", "=x"].map((name) =>
    Object.hasOwn(extra, name) ? extra[name] : null,
  );
const oneRecording = (list) => list.map(({ recording, ...region }) => region);
const codes = ({ problems }) => problems.map(({ code }) => code);

function roundTrip(labels, options) {
  const written = formatLabels(labels, options);
  const read = parseLabels(new TextEncoder().encode(written.text), { name: options.name });
  expect(read.format).toBe(options.format);
  return { ...written, regions: read.regions };
}
const holds = (check) => fc.assert(fc.property(regions, check), SEEDED);

describe("what is written reads back", () => {
  test.each([
    ["csv", "a.csv", (cell) => cell],
    ["tfm", "a.tfm.json", (cell) => cell],
    ["csv", "a.tsv", flat],
    ["raven", "a.txt", flat],
  ])("%s as %s", (format, name, kept) =>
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

  test("audacity", () =>
    holds((given) => {
      const back = roundTrip(oneRecording(given), { format: "audacity", name: "a.txt" });
      expect(pick(back.regions, "time", "frequency", "value")).toEqual(
        given.map(({ time, frequency, value }) => [time, frequency, flat(value)]),
      );
    }));

  test("sigmf, on whole samples", () =>
    holds((list) => {
      const given = oneRecording(list).map((region) => ({
        ...region,
        time: region.time.map((t) => Math.round(t) / 48000),
      }));
      const back = roundTrip(given, { format: "sigmf", sampleRate: 48000 });
      const keys = ["time", "frequency", "value"];
      expect(pick(back.regions, ...keys)).toEqual(
        pick(
          given.sort((a, b) => a.time[0] - b.time[0]),
          ...keys,
        ),
      );
      expect(back.regions.map(({ extra }) => extra["tfm:Score"])).toEqual(
        given.map(({ extra }) => extra.Score),
      );
      expect(codes(back)).not.toContain("rounded-to-samples");
    }));

  test("textgrid, whose tiers have neither gaps nor overlaps", () =>
    holds((list) => {
      const given = oneRecording(list).filter(({ time }) => time[0] < time[1]);
      const back = roundTrip(given, { format: "textgrid" });
      const sorted = (some) =>
        pick(some, "time", "value")
          .map((row) => JSON.stringify(row))
          .sort();
      expect(sorted(back.regions)).toEqual(sorted(given));
      for (const tier of back.text.split(/^ {4}item \[\d+\]:$/m).slice(1)) {
        const [from, to, ...limits] = Array.from(
          tier.matchAll(/^ +xm(?:in|ax) = (\S+)$/gm),
          (match) => Number(match[1]),
        );
        const chain = [from, ...limits, to];
        expect(chain.filter((_, i) => i % 2 === 0)).toEqual(chain.filter((_, i) => i % 2 === 1));
      }
    }));
});

testWith("python")("Python reads the CSV, and finds no formula in it", () => {
  const given = fc.sample(regions, SEEDED).flat();
  const rows = runPython(
    `import csv, io
print(json.dumps([[float(r["Start Time (s)"]), float(r["End Time (s)"]), r["Label"]] for r in csv.DictReader(io.StringIO(given, newline=""), strict=True)]))`,
    formatLabels(given, { format: "csv" }).text,
  );
  expect(rows).toEqual(
    given.map(({ time, value }) => [...time, expect.toBeOneOf([value ?? "", `'${value}`])]),
  );
  expect(rows.filter(([, , label]) => /^(?:[=@].|[+-].*[^\d.,])/s.test(label))).toEqual([]);
});

testWith("python")(
  "Python finds the SigMF sorted, in whole samples and with declared namespaces",
  () => {
    const given = oneRecording(fc.sample(regions, SEEDED).flat());
    const labels = runPython(
      `import re
meta = json.loads(given)
assert {"core:datatype", "core:version"} <= set(meta["global"]) and meta["captures"][0]["core:sample_start"] == 0
spaces = {"core"} | {e["name"] for e in meta["global"]["core:extensions"]}
starts = [a["core:sample_start"] for a in meta["annotations"]]
assert starts == sorted(starts)
for a in meta["annotations"]:
    assert all(type(a[k]) is int and a[k] >= 0 for k in ("core:sample_start", "core:sample_count"))
    assert all(re.fullmatch(r"\\w+:[A-Za-z_]\\w*", k) and k.split(":")[0] in spaces for k in a)
print(json.dumps([a.get("core:label") for a in meta["annotations"]]))`,
      formatLabels(given, { format: "sigmf", sampleRate: 1000 }).text,
    );
    expect(labels.sort()).toEqual(given.map(({ value }) => value).sort());
  },
);
