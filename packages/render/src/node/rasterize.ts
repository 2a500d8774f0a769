import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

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

/** An SVG document as a PNG file, at the document's own size. */
export async function rasterize(
  svg: string,
  fonts: readonly Uint8Array[],
): Promise<Uint8Array<ArrayBuffer>> {
  const { Resvg, font } = await (loading ??= load());
  const renderer = new Resvg(svg, { font: { fontBuffers: [font, ...fonts] } });
  try {
    const picture = renderer.render();
    // A copy out of the WebAssembly memory, so its buffer is not a shared one.
    const png = picture.asPng() as Uint8Array<ArrayBuffer>;
    picture.free();
    return png;
  } finally {
    renderer.free();
  }
}
