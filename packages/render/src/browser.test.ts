import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { decode } from "fast-png";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { findChromium, testWith } from "../../../testing/environment.js";

const PAGE_SCRIPT = `
import { labelSpectrogramOptions } from "@tfm/dsp";
import { timeFrequencyMask } from "@tfm/mask";
import { plotMask } from "./index.js";

const regions = [{ time: [0.2, 0.8], value: "call" }];
const tfMask = timeFrequencyMask(regions, labelSpectrogramOptions("stft"), { sampleRate: 1000 });
const figure = plotMask(tfMask, new Float64Array(1000), { width: 400, height: 400 });
globalThis.drawn = figure.toPng({ scale: 1 }).then((png) => [...png]);
`;

testWith("chromium")("the main entry bundles for a browser, and draws a PNG there", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    platform: "browser",
    conditions: ["@tfm/source"],
    write: false,
  });
  expect(outputFiles[0].text).not.toContain("resvg");
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const { data, width, channels } = decode(Uint8Array.from(await page.evaluate("drawn")));
  const inMask = (260 * width + 185) * channels;
  expect([width, ...data.subarray(inMask, inMask + 3)]).toEqual([400, 230, 159, 0]);
});
