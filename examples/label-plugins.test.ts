import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { parseLabels } from "@tfm/labels";
import { loadPlugins } from "@tfm/plugin/node";
import { checkPlugin } from "@tfm/plugin/testing";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { fieldwork, wavOf } from "../apps/cli/src/fixtures/fieldwork.js";
import { tfm } from "../apps/cli/src/fixtures/tfm.js";
import { repositoryRoot, scratchFolder } from "../testing/environment.js";
import jams from "./plugins/jams.js";
import timit from "./plugins/timit/index.js";

const example = (path) => join(repositoryRoot, "examples", path);

async function pluginFlag(source) {
  if (source.endsWith(".js")) return ["--plugin", example(source)];
  const outfile = join(scratchFolder(), "plugin.mjs");
  const entryPoints = [example(source)];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    conditions: ["@tfm/source"],
  });
  return ["--plugin", outfile];
}

const CASES = [
  {
    plugin: jams,
    name: "jams",
    source: "plugins/jams.ts",
    sample: "fixtures/events.jams",
    rows: [[1, 2.5, "owl"]],
  },
  {
    plugin: timit,
    name: "timit",
    source: "plugins/timit/index.js",
    sample: "plugins/timit/sample.phn",
    rows: [
      [0, 0.5, "h#"],
      [0.5, 0.6, "sh"],
      [0.6, 0.75, "iy"],
    ],
  },
];

test.each(CASES)(
  "$sample is named without its plugin, and read with it",
  async ({ plugin, name, source, sample, rows }) => {
    const [file, text] = [basename(sample), readFileSync(example(sample), "utf8")];
    expect(await checkPlugin(plugin, { labels: { [name]: text } })).toHaveLength(3);
    const at = await fieldwork({
      [file]: text,
      [file.replace(/\w+$/, "wav")]: wavOf([], 3, 16000),
    });
    expect((await tfm("info", at(`in/${file}`))).err).toContain(`examples/${source}`);
    expect((await tfm("check", at("in"), "--strict")).code).toBe(1);

    const flag = await pluginFlag(source);
    expect((await tfm("check", at("in"), "--strict", ...flag)).code).toBe(0);
    await tfm("convert", at(`in/${file}`), at("out.txt"), ...flag);
    const { regions } = parseLabels(readFileSync(at("out.txt")));
    expect(regions.map(({ time, value }) => [...time, value])).toEqual(rows);
  },
);

test("a copy of the template passes its own tests, and loads by its name", async () => {
  const folder = scratchFolder();
  const copy = join(folder, "node_modules/tfm-plugin-timit");
  for (const to of [copy, join(folder, "work")])
    cpSync(example("plugins/timit"), to, { recursive: true });
  const { plugins } = await loadPlugins(["tfm-plugin-timit"], { from: folder });
  expect(plugins).toMatchObject([{ plugin: { name: "timit" } }]);

  symlinkSync(example("node_modules"), join(folder, "work/node_modules"));
  const args = ["--test", "--test-reporter=tap"];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: join(folder, "work"),
    encoding: "utf8",
  });
  expect(stdout).toMatch(/# pass 4\n# fail 0/);
});

test("a namespace of JAMS can be chosen, Scaper's events have labels, and dense data is read", () => {
  const text = JSON.stringify({
    annotations: [
      {
        namespace: "scaper",
        data: [{ time: 1, duration: 1, value: { label: "owl" }, confidence: 0.5 }],
      },
      {
        namespace: "pitch_hz",
        data: { time: [3], duration: [0.5], value: [440], confidence: [null] },
      },
    ],
  });
  const read = (labelColumn) => parseLabels(text, { name: "a.jams", registry: jams, labelColumn });
  expect(read("scaper").regions).toMatchObject([{ time: [1, 2], value: "owl", score: 0.5 }]);
  expect(read("pitch_hz").regions).toMatchObject([{ time: [3, 3.5], value: "440" }]);
  expect(read().problems).toMatchObject([{ severity: "warning", code: "label-column" }]);
});
