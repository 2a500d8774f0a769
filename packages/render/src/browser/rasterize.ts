import { TfmError } from "@tfm/core";

/** Whether text can be drawn in fonts other than the shipped one. */
export const hasSystemFonts: boolean = true;

/** An SVG document over RGBA pixels of its own size, as a PNG file, drawn by the browser. */
export async function rasterize(
  svg: string,
  ground: Uint8ClampedArray<ArrayBuffer>,
): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof Image === "undefined") {
    const message = "A worker cannot draw a figure as PNG. Call toPng in the page, or use toSvg.";
    throw new TfmError("png-unavailable", message);
  }
  const picture = new Image();
  picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await picture.decode();
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  const context = canvas.getContext("2d")!;
  context.putImageData(new ImageData(ground, picture.width), 0, 0);
  context.drawImage(picture, 0, 0);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
