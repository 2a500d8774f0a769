import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../testing/environment.js";
import { checkConfig } from "./check.js";
import { findConfig, saveConfig } from "./config-file.js";
import { configJsonSchema } from "./json-schema.js";

const SCHEMA_PATH = join(import.meta.dirname, "../../../schema/tfm.config.schema.json");
const sampleText = readFileSync(join(import.meta.dirname, "fixtures/version-1.json"), "utf8");
const sample = JSON.parse(sampleText);

function folderWith(content) {
  const folder = scratchFolder();
  const path = join(folder, "tfm.config.json");
  if (content !== undefined) writeFileSync(path, content);
  return { folder, path };
}

test("a version 1 file is found from below, with its paths resolved", async () => {
  const { folder, path } = folderWith(sampleText);
  const { $schema, formatVersion, ...settings } = sample;
  expect(await findConfig(join(folder, "a/b"))).toEqual({
    path,
    settings: { ...settings, signalDir: join(folder, "audio") },
  });
});

test("the nearest file wins whole, and there may be none", async () => {
  const { folder } = folderWith(sampleText);
  await saveConfig(join(folder, "a/tfm.config.json"), { seed: 1 });
  expect((await findConfig(join(folder, "a/b"))).settings).toEqual({ seed: 1 });
  expect(await findConfig(scratchFolder())).toBeUndefined();
});

test.each(["utf8", "utf16le"])("%s with a byte order mark and CRLF reads", async (encoding) => {
  const { folder } = folderWith(Buffer.from('\ufeff{\r\n"labelColumn": "Espèce"\r\n}', encoding));
  expect((await findConfig(folder)).settings).toEqual({ labelColumn: "Espèce" });
});

test.each([
  ['{"colourmap": "gray"}', "invalid-config", 'Did you mean "colormap"'],
  ['{"__proto__": 1}', "invalid-config", "__proto__"],
  ['{"size": "256x512"}', "invalid-config", "[256, 1024]"],
  ['{"band": [9, 1]}', "invalid-config", "the lower first"],
  ['{"spectrogram": {"type": "stft", "windowLenght": 8}}', "invalid-config", '"windowLength"'],
  ["[]", "invalid-config", "one object"],
  ['{"formatVersion": 2, "future": 1}', "newer-format-version", "Update tfm"],
  ['{\n"seed": 1,\n}', "invalid-json", "tfm.config.json:3"],
])("%s is refused, and never overwritten", async (text, code, words) => {
  const { folder, path } = folderWith(text);
  const error = { code, file: path, message: expect.stringContaining(words) };
  await expect(findConfig(folder)).rejects.toMatchObject(error);
  await expect(saveConfig(path, { seed: 2 })).rejects.toMatchObject(error);
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("saving keeps other keys and the indent, removes undefined ones, and relates paths", async () => {
  const { folder, path } = folderWith('{\n\t"$schema": "s",\n\t"seed": 1,\n\t"tile": 2\n}');
  await saveConfig(path, { seed: undefined, signalDir: join(folder, "a/b") });
  expect(readFileSync(path, "utf8")).toBe(
    '{\n\t"$schema": "s",\n\t"tile": 2,\n\t"signalDir": "a/b"\n}\n',
  );
});

test("the published schema is up to date", async () => {
  const style = { ...(await resolveConfig(SCHEMA_PATH)), parser: "json" };
  const text = await format(JSON.stringify(configJsonSchema()), style);
  await expect(text).toMatchFileSnapshot(SCHEMA_PATH);
  // Where the first release had it, and where the `$schema` of its configs points.
  await expect(text).toMatchFileSnapshot(SCHEMA_PATH.replace(/project(?=.schema)/, "datastore"));
});

test("the schema and the checker agree", () => {
  const fitsSchema = new Ajv().compile(configJsonSchema());
  function passes(config) {
    try {
      return Boolean(checkConfig(config));
    } catch {
      return false;
    }
  }
  const atom = fc.constantFrom(-1, 0, 0.5, 1, 2, 100, 2000, true, null, "gray", "error", "Hz", "x");
  const inner = fc.dictionary(fc.constantFrom("type", "start", "windowLength", "bands"), atom);
  const value = fc.oneof(
    atom,
    // JSON Schema cannot say that the lower of two numbers comes first.
    fc.array(atom, { maxLength: 4 }).filter(([a, b, ...rest]) => rest.length > 0 || !(a >= b)),
    inner,
    fc.constantFrom(...Object.values(sample)).filter((list) => !Array.isArray(list)),
  );
  const config = fc.oneof(
    fc
      .tuple(fc.constantFrom(...Object.keys(sample), "other"), value)
      .map(([key, given]) => ({ [key]: given })),
    inner
      .filter((options) => !Object.values(options).includes(null))
      .map((options) => ({ spectrogram: { ...options, type: "mel" } })),
  );
  expect(fitsSchema(sample)).toBe(true);
  fc.assert(
    fc.property(config, (given) => passes(given) === fitsSchema(given)),
    { seed: 1, numRuns: 10_000 },
  );
});

test("a legacy code page is refused rather than guessed", async () => {
  const { folder } = folderWith(Buffer.from('{"labelColumn": "Espèce"}', "latin1"));
  await expect(findConfig(folder)).rejects.toThrow("Save it again as UTF-8");
});
