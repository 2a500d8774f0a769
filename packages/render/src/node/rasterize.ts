import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import { pngFile } from "../png.js";

/** Whether text can be drawn in fonts other than the shipped one. */
export const hasSystemFonts: boolean = false;

const readShipped = (name: string) => readFile(createRequire(import.meta.url).resolve(name));

async function load() {
  const [resvg, wasm, font] = await Promise.all([
    import("@resvg/resvg-wasm"),
    readShipped("@resvg/resvg-wasm/index_bg.wasm"),
    readShipped("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  ]);
  await resvg.initWasm(wasm).catch((error: unknown) => {
    // The program around us may use resvg too, and it can be started only once.
    if (!String(error).includes("Already initialized")) throw error;
  });
  return { Resvg: resvg.Resvg, font };
}

let loading: ReturnType<typeof load> | undefined;

/** Red, green and blue of `ink` over `ground`. Both are RGBA, and resvg premultiplies by alpha. */
function blendRow(row: Uint8Array, ink: Uint8Array, ground: Uint8ClampedArray): void {
  for (let from = 0, to = 0; from < ink.length; from += 4, to += 3) {
    row[to] = ground[from]!;
    row[to + 1] = ground[from + 1]!;
    row[to + 2] = ground[from + 2]!;
    const rest = 255 - ink[from + 3]!;
    for (let i = 0; rest < 255 && i < 3; i++)
      row[to + i] = ink[from + i]! + (((ground[from + i]! * rest + 127) / 255) | 0);
  }
}

/** As PNG stores rows without a filter. */
function blendedRows(ink: Uint8Array, ground: Uint8ClampedArray, width: number): Uint8Array {
  const height = ground.length / 4 / width;
  const rows = new Uint8Array(height * (3 * width + 1));
  for (let y = 0, from = 0; y < height; y++, from += 4 * width)
    blendRow(
      rows.subarray((3 * width + 1) * y + 1),
      ink.subarray(from, from + 4 * width),
      ground.subarray(from),
    );
  return rows;
}

/** An SVG document over RGBA pixels of its own size, as a PNG file. */
export async function rasterize(
  svg: string,
  ground: Uint8ClampedArray<ArrayBuffer>,
  fonts: readonly Uint8Array[],
): Promise<Uint8Array<ArrayBuffer>> {
  const { Resvg, font } = await (loading ??= load());
  const renderer = new Resvg(svg, { font: { fontBuffers: [font, ...fonts] } });
  try {
    const picture = renderer.render();
    const { width, height, pixels } = picture;
    picture.free();
    const stream = deflateSync(blendedRows(pixels, ground, width), { level: 1 });
    return pngFile({ shape: [height, width], isRgb: true }, stream);
  } finally {
    renderer.free();
  }
}
