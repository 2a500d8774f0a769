// The viewer's two jobs, as a user does them, in a browser or in VS Code.
import type { FrameLocator, Page } from "playwright-core";
import { expect } from "vitest";
import { type Sound, wavOf } from "../apps/cli/src/fixtures/fieldwork.js";
import { type Panel, pointIn } from "../apps/vscode/e2e/preview.js";
import { readLabels } from "../packages/labels/src/node.js";

/** `viewer` is the page itself, or the frame in it that holds the viewer. */
export interface Screen {
  readonly page: Page;
  readonly viewer: Page | FrameLocator;
}

export const CALLS = Array.from({ length: 20 }, (_, i): Sound => [
  i < 12 ? "owl" : "wren",
  0.3 + 0.2 * i,
  i % 2 ? 1200 : 2800,
]);

const PREDICTED = CALLS.map(
  ([, time, hertz], i) =>
    `${time - 0.05},${time + 0.05},${hertz - 200},${hertz + 200},${i === 19 ? "wren" : "owl"},${0.99 - i / 50}`,
);

/** bare/a.wav has no labels. heard/b.wav has none either, but found/ has a prediction for each call. */
export const JOB_FILES = {
  "bare/a.wav": wavOf(CALLS, 4.5),
  "heard/b.wav": wavOf(CALLS, 4.5),
  "found/b.csv": `start,end,low,high,label,score\n${PREDICTED.join("\n")}\n`,
};

/** Twenty drags and no other click. It waits for nothing between them. */
export async function labelCalls({ page, viewer }: Screen): Promise<void> {
  const plot = viewer.locator('#plot[data-state="sharp"]');
  const [panel] = JSON.parse((await plot.getAttribute("data-panels"))!) as [Panel];
  const corner = (await plot.boundingBox())!;
  async function moveTo(time: number, hertz: number): Promise<void> {
    const { x, y } = pointIn(panel, time, hertz);
    await page.mouse.move(corner.x + x, corner.y + y, { steps: 2 });
  }
  async function name(text: string): Promise<void> {
    await viewer.locator("#picker-input").waitFor();
    await page.keyboard.type(`${text}\n`);
  }

  for (const [i, [, time, hertz]] of CALLS.entries()) {
    if (i === 12) await page.keyboard.press("l").then(() => name("wren"));
    await moveTo(time - 0.05, hertz + 200);
    await page.mouse.down();
    await moveTo(time + 0.05, hertz - 200);
    await page.mouse.up();
    if (i === 0) await name("owl");
  }
  await viewer.locator("#summary", { hasText: "20 regions" }).waitFor();
}

/** Accepts the owls, relabels the wrens by key and by name, and rejects every fifth. */
export async function reviewCalls({ page, viewer }: Screen, from = 0, to = 20): Promise<void> {
  await viewer.locator("#tally", { hasText: `${20 - from} to review` }).waitFor();
  for (let i = from; i < to; i++) {
    if (i === 1) await page.keyboard.press("Space");
    if (i === 12) await page.keyboard.type("lWR\n");
    else await page.keyboard.press(i % 5 === 4 ? "x" : i < 12 ? "Enter" : "2");
  }
  await viewer
    .locator("#tally", { hasText: `${to === 20 ? "None" : 20 - to} to review` })
    .waitFor();
}

export const REVIEWED = CALLS.filter((_, i) => i % 5 !== 4);

export async function expectRows(path: string, calls: readonly Sound[]): Promise<void> {
  const read = async () => (await readLabels(path).catch(() => undefined))?.regions.length;
  await expect.poll(read, { timeout: 20_000 }).toBe(calls.length);
  const { format, regions } = await readLabels(path);
  expect(format).toBe("raven");
  const isNear = (limits: readonly number[], middle: number, reach: number) =>
    Math.abs(limits[0]! - middle + reach) < reach / 4 &&
    Math.abs(limits[1]! - middle - reach) < reach / 4;
  expect(
    regions.map(({ value, time, frequency }, i) => [
      value,
      isNear(time, calls[i]![1], 0.05),
      isNear(frequency!, calls[i]![2], 200),
    ]),
  ).toEqual(calls.map(([value]) => [value, true, true]));
}
