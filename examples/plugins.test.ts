import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkPlugin } from "@tfm/plugin/testing";
import { build } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { contentsOf, fieldwork, pairOf, readLines } from "../apps/cli/src/fixtures/fieldwork.js";
import { tfm } from "../apps/cli/src/fixtures/tfm.js";
import { repositoryRoot, runPython, scratchFolder, testWith } from "../testing/environment.js";
import cocoRle from "./plugins/coco-rle.js";
import constantQ from "./plugins/constant-q.js";
import pascalVoc from "./plugins/pascal-voc.js";

const sounds = [
  ["a & b", 0.4, 700],
  ["high", 1.5, 3000],
];

/** The flags that load the examples, compiled outside the checkout as their authors would ship them. */
async function pluginFlags() {
  const [outdir, names] = [scratchFolder(), ["coco-rle", "constant-q", "pascal-voc"]];
  const entryPoints = names.map((name) => join(repositoryRoot, `examples/plugins/${name}.ts`));
  await build({
    entryPoints,
    outdir,
    bundle: true,
    format: "esm",
    platform: "node",
    outExtension: { ".js": ".mjs" },
    splitting: true,
    logLevel: "error",
  });
  return names.flatMap((name) => ["--plugin", join(outdir, `${name}.mjs`)]);
}

test.each([cocoRle, constantQ, pascalVoc])("$name conforms", async (plugin) => {
  expect((await checkPlugin(plugin)).length).toBeGreaterThan(3);
});

testWith("python")(
  "all three work together in the export's threads, and Python finds the sounds in their files",
  async () => {
    const at = await fieldwork({
      ...pairOf("a", sounds, 2),
      ...pairOf("b", sounds, 2),
      ...pairOf("c", sounds, 2),
    });
    const flags = [
      ...(await pluginFlags()),
      "--format",
      "voc",
      "--mask-format",
      "rle",
      "--spectrogram",
      "cqt:fmin=400",
      "--tile",
      "2",
    ];
    for (const jobs of ["1", "3"])
      expect(
        await tfm("export", at("in"), "--out", at(jobs), "--jobs", jobs, ...flags),
      ).toMatchObject({ code: 0 });
    expect(contentsOf(at("3"))).toEqual(contentsOf(at("1")));
    const found = runPython(
      `import numpy as np, PIL.Image, xml.etree.ElementTree as xml
image = np.array(PIL.Image.open(given["image"])).astype(float)
masks = {m["category"]: np.repeat(np.arange(len(m["counts"])) % 2, m["counts"]).reshape(m["size"], order="F") > 0 for m in json.load(open(given["mask"]))}
result = {}
for item in xml.parse(given["labels"]).iter("object"):
    left, top, right, bottom = (int(corner.text) for corner in item.find("bndbox"))
    box, mask = np.s_[top - 1 : bottom, left - 1 : right], masks[item.findtext("name")]
    result[item.findtext("name")] = bool(mask.sum() == mask[box].sum() > 0 and image[mask].mean() > image.mean() + 60)
print(json.dumps(result))`,
      Object.fromEntries(
        Object.entries(readLines(at("3/manifest.jsonl"))[0].files).map(([role, path]) => [
          role,
          at(`3/${path}`),
        ]),
      ),
    );
    expect(found).toEqual({ "a & b": true, high: true });
    expect(
      await tfm(
        "mask",
        at("in/a.txt"),
        "--out",
        at("m"),
        ...flags.slice(0, 6),
        "--mask-format",
        "rle",
        "--spectrogram",
        "cqt",
      ),
    ).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(at("m/mask.rle.json"), "utf8"))).toHaveLength(2);
  },
);

test("a config's plugin runs only once it is trusted, and again only after it changes", async () => {
  const source = (mark) =>
    `import fs from "node:fs"; fs.writeFileSync(new URL("${mark}", import.meta.url), ""); export default { name: "p", apiVersion: 1 };`;
  const at = await fieldwork({
    ...pairOf("a", sounds, 2),
    "p.mjs": source("ran"),
    "tfm.config.json": '{ "plugins": ["./p.mjs"] }',
  });
  vi.stubEnv("XDG_CONFIG_HOME", at("home"));
  onTestFinished(() => vi.unstubAllEnvs());
  const warnings = async (...flags) => (await tfm("info", at("in/a.txt"), ...flags)).err;
  expect([await warnings(), existsSync(at("in/ran"))]).toEqual([
    expect.stringContaining("plugins-not-trusted"),
    false,
  ]);
  await warnings("--trust-plugins");
  expect([await warnings(), existsSync(at("in/ran"))]).toEqual(["", true]);
  writeFileSync(at("in/p.mjs"), source("other"));
  expect(await warnings()).toContain("plugins-not-trusted");
});

test("tfm plugins says what is loaded from where, and a plugin that fails to load is named", async () => {
  const at = await fieldwork({
    "node_modules/my-plugin/package.json":
      '{ "type": "module", "exports": { "import": "./p.js" } }',
    "node_modules/my-plugin/p.js": 'export default { name: "mine", apiVersion: 1 };',
    "bad.mjs": 'throw new Error("no");',
  });
  const cwd = process.cwd();
  process.chdir(at("in"));
  onTestFinished(() => process.chdir(cwd));
  expect((await tfm("plugins", "--plugin", "my-plugin")).out).toMatch(
    /Built in\n.*stft[^]*mine, from .*my-plugin.p\.js/,
  );
  expect(await tfm("plugins", "--plugin", "bad.mjs")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/bad\.mjs: error plugin-error: .*no\./),
  });
  expect(await tfm("plugins", "--plugin", "absent")).toMatchObject({
    code: 1,
    err: expect.stringContaining("plugin-not-found"),
  });
});
