// What tests and benchmarks do in a preview.
import type { Interval } from "@tfm/dsp";
import type { Editor } from "./harness.js";

/** A panel of the canvas, in CSS pixels, with the seconds and Hz that it shows. */
export interface Panel {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly time: Interval;
  readonly band: Interval;
}

const plotOf = (editor: Editor) => editor.preview().locator("#plot");

/** Waits until the picture is complete, and gives its panels. */
export async function sharpPanels(editor: Editor): Promise<Panel[]> {
  await plotOf(editor).evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const panels = await editor
    .preview()
    .locator('#plot[data-state="sharp"]')
    .getAttribute("data-panels");
  return JSON.parse(panels!) as Panel[];
}

/** Opens a file that is not the preview's by default, with its preview to the side. */
export async function openBeside(editor: Editor, name: string): Promise<void> {
  await editor.openFile(name);
  await editor.page.getByRole("button", { name: "Open Preview to the Side" }).click();
}

export async function closeAll(editor: Editor): Promise<void> {
  await editor.page.locator(".statusbar").click({ position: { x: 500, y: 8 } });
  await editor.runCommand("View: Close All Editors");
  await editor.page.locator(".tab").first().waitFor({ state: "detached" });
}

/** Where a time and frequency lie on the canvas, on a linear axis. */
export function pointIn(
  { left, top, width, height, time, band }: Panel,
  seconds: number,
  hertz: number,
) {
  return {
    x: left + (width * (seconds - time[0])) / (time[1] - time[0]),
    y: top + (height * (band[1] - hertz)) / (band[1] - band[0]),
  };
}

/** The canvas's colours at some points, as #rrggbb. */
export function coloursAt(
  editor: Editor,
  points: readonly { x: number; y: number }[],
): Promise<string[]> {
  return plotOf(editor).evaluate((canvas: HTMLCanvasElement, wanted) => {
    const { data, width } = canvas
      .getContext("2d")!
      .getImageData(0, 0, canvas.width, canvas.height);
    return wanted.map(({ x, y }) => {
      const at = 4 * (Math.floor(y) * width + Math.floor(x));
      return `#${Array.from(data.subarray(at, at + 3), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
    });
  }, points);
}

export async function drag(
  editor: Editor,
  from: { x: number; y: number },
  to: { x: number; y: number },
): Promise<void> {
  const { x, y } = (await plotOf(editor).boundingBox())!;
  const { mouse } = editor.page;
  await mouse.move(x + from.x, y + from.y);
  await mouse.down();
  await mouse.move(x + to.x, y + to.y, { steps: 4 });
  await mouse.up();
}

/** By name, as the legend has them, as #rrggbb. */
export async function classColours(editor: Editor): Promise<Map<string, string>> {
  const pairs = await editor
    .preview()
    .locator("#legend .item")
    .evaluateAll((items) =>
      items.map((item): [string, string] => {
        const bytes = item.querySelector<HTMLElement>(".swatch")!.style.background.match(/\d+/g)!;
        return [
          item.querySelector(".name")!.textContent,
          `#${bytes.map((byte) => Number(byte).toString(16).padStart(2, "0")).join("")}`,
        ];
      }),
    );
  return new Map(pairs);
}
