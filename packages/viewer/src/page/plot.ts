import type { Interval } from "@tfm/dsp";
import type { TileKey } from "../messages.js";
import { type Projection, projection, type Rect, wholeOf } from "./axes.js";
import { element, freshContext, themeColor } from "./dom.js";
import { drawColourBar, drawFrame, drawFrequencyAxis, drawTimeAxis } from "./draw-axes.js";
import { drawBoxes, drawMask, shadeBeyondBand } from "./draw-labels.js";
import { drawReview } from "./draw-review.js";
import { drawTileBorders, veilUnknown } from "./draw-set.js";
import type { Navigation } from "./navigation.js";
import type { Store } from "./store.js";
import { TileCache, tilesFor } from "./tile-cache.js";

const WIDE = { left: 66, right: 74, top: 10, bottom: 38 };
/** Below this width in pixels, there is no colour bar. */
const NARROW_BELOW = 520;
const NARROW = { ...WIDE, left: 52, right: 8 };
const GAP = 14;
/** As in a figure, whatever the theme: the classes' colours were chosen against it. */
const UNLABELLED = "#ededed";
const MASK_OPACITY = 0.6;
export const USUAL_DROP = 25;

function clipped(
  context: CanvasRenderingContext2D,
  { left, top, width, height }: Rect,
  draw: () => void,
): void {
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  draw();
  context.restore();
}

/** The main canvas and the overview strip. It asks for the tiles that it lacks. */
export class Plot {
  readonly canvas = element("canvas", {
    id: "plot",
    tabIndex: 0,
    role: "application",
    ariaLabel: "Spectrogram with labels. The Settings panel lists the keys.",
  });
  readonly strip = element("canvas", { id: "strip", ariaHidden: "true" });
  readonly tiles = new TileCache();
  readonly #layer = element("canvas");
  readonly #store: Store;
  readonly #navigation: Navigation;
  /** The map's panel, then the mask's if they are stacked. */
  panels: Projection[] = [];
  keys: TileKey[] = [];
  #isFrameAsked = false;
  #asked = "";
  #askedTight = "";
  /** The span that is likely to be shown next. */
  upcoming: () => Interval | undefined = () => undefined;

  constructor(store: Store, navigation: Navigation) {
    this.#store = store;
    this.#navigation = navigation;
    store.on(["scene", "controls", "selection", "view", "canvas", "review"], () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    // A change of theme rewrites the page's colours.
    new MutationObserver(() => this.redraw()).observe(document.documentElement, {
      attributes: true,
    });
  }

  redraw(): void {
    if (this.#isFrameAsked) return;
    this.#isFrameAsked = true;
    requestAnimationFrame(() => {
      this.#isFrameAsked = false;
      if (this.#hasRoom) this.#draw();
    });
  }

  /** Asks for the tiles in view. Every drawing does, but a new picture need not wait for one. */
  askForTiles(): void {
    if (!this.#hasRoom) return;
    const { picture } = this.#store.scene!;
    const [{ time, rect }, next] = [this.#layOut()[0]!, this.upcoming()];
    const keys = [time, ...(next ? [next] : [])].flatMap((span) =>
      tilesFor(picture, span, rect.width),
    );
    const overview = tilesFor(picture, this.overview.time, this.overview.rect.width);
    // A tile that has arrived changes the request too, but that is no news to the engine.
    const wanted = JSON.stringify([picture.id, keys, overview]);
    if (wanted === this.#asked) return;
    this.#asked = wanted;
    this.#store.send({
      kind: "tiles",
      picture: picture.id,
      sharp: keys.filter((key) => !this.tiles.has(key, true)),
      rough: overview.filter((key) => !this.tiles.has(key, false)),
    });
  }

  get #hasRoom(): boolean {
    const { left, right } = this.#margin;
    return this.#store.scene !== undefined && this.canvas.clientWidth > left + right;
  }

  get #margin() {
    return this.canvas.clientWidth < NARROW_BELOW ? NARROW : WIDE;
  }

  get overview(): Projection {
    const { picture } = this.#store.scene!;
    return projection(picture, wholeOf(picture), {
      left: this.#margin.left,
      top: 2,
      width: this.strip.clientWidth - this.#margin.left - this.#margin.right,
      height: this.strip.clientHeight - 4,
    });
  }

  #layOut(): Projection[] {
    const { clientWidth, clientHeight } = this.canvas;
    const whole = {
      left: this.#margin.left,
      top: this.#margin.top,
      width: clientWidth - this.#margin.left - this.#margin.right,
      height: Math.max(40, clientHeight - this.#margin.top - this.#margin.bottom),
    };
    const upper = Math.round(0.55 * (whole.height - GAP));
    const rects =
      this.#store.saved.mode === "stacked"
        ? [
            { ...whole, height: upper },
            { ...whole, top: whole.top + upper + GAP, height: whole.height - upper - GAP },
          ]
        : [whole];
    return rects.map((rect) => projection(this.#store.scene!.picture, this.#navigation.view, rect));
  }

  #drawMap(context: CanvasRenderingContext2D, at: Projection, keys: readonly TileKey[]): void {
    context.fillStyle = `rgb(${this.#store.scene!.palette.subarray(0, 3).join()})`;
    context.fillRect(at.rect.left, at.rect.top, at.rect.width, at.rect.height);
    this.tiles.draw(context, at, keys);
  }

  /** Drawn solid on a layer first, so that the loser of an overlap does not shine through. */
  #drawMaskOver(context: CanvasRenderingContext2D, at: Projection): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    drawMask(Object.assign(this.#layer, { width, height }).getContext("2d")!, at, this.#store);
    // The map turns grey, as a class's colour would be lost among its own.
    Object.assign(context, { globalCompositeOperation: "saturation", fillStyle: "#888" });
    context.fillRect(at.rect.left, at.rect.top, at.rect.width, at.rect.height);
    Object.assign(context, {
      globalCompositeOperation: "source-over",
      globalAlpha: MASK_OPACITY,
      imageSmoothingEnabled: false,
    });
    context.drawImage(this.#layer, 0, 0);
    context.globalAlpha = 1;
  }

  #draw(): void {
    const store = this.#store;
    const scene = store.scene!;
    const { picture } = scene;
    this.tiles.showScene(scene);
    const context = freshContext(this.canvas);
    const [map, mask] = (this.panels = this.#layOut()) as [Projection, Projection?];
    this.keys = tilesFor(picture, map.time, map.rect.width);
    const showsMask = store.saved.mode === "mask" || store.saved.mode === "page";
    clipped(context, map.rect, () => {
      this.#drawMap(context, map, this.keys);
      if (showsMask) this.#drawMaskOver(context, map);
      shadeBeyondBand(context, map, scene.band);
      veilUnknown(context, map, store);
      drawTileBorders(context, map, store);
      drawBoxes(context, map, store, showsMask, drawReview(context, map, store));
      context.fillStyle = "#fff";
      if (store.playhead !== undefined)
        context.fillRect(map.x(store.playhead), map.rect.top, 1.5, map.rect.height);
    });
    if (mask) {
      clipped(context, mask.rect, () => {
        context.fillStyle = UNLABELLED;
        context.fillRect(mask.rect.left, mask.rect.top, mask.rect.width, mask.rect.height);
        veilUnknown(context, mask, store);
        drawMask(context, mask, store);
        drawBoxes(context, mask, store, true);
      });
    }
    for (const panel of this.panels) {
      drawFrame(context, panel.rect);
      drawFrequencyAxis(context, panel, picture);
    }
    drawTimeAxis(context, mask ?? map, picture);
    if (this.#margin === WIDE)
      drawColourBar(
        context,
        { ...map.rect, left: map.rect.left + map.rect.width + 10, width: 10 },
        scene,
      );
    this.#drawStrip(map);
    this.askForTiles();
    if (store.saved.mode !== "boxes") this.#askToTighten(map.time);
    // For tests and benchmarks, which need to know where things are and when they are drawn.
    const state = this.keys.every((key) => this.tiles.has(key, true))
      ? "sharp"
      : this.keys.every((key) => this.tiles.has(key, false))
        ? "rough"
        : "empty";
    Object.assign(this.canvas.dataset, {
      state,
      panels: JSON.stringify(this.panels.map(({ rect, time, band }) => ({ ...rect, time, band }))),
    });
  }

  #drawStrip({ time }: Projection): void {
    const [context, at] = [freshContext(this.strip), this.overview];
    const keys = tilesFor(this.#store.scene!.picture, at.time, at.rect.width);
    const { left, top, width, height } = at.rect;
    const [from, to] = [at.x(time[0]), Math.max(at.x(time[1]), at.x(time[0]) + 2)];
    clipped(context, at.rect, () => {
      this.#drawMap(context, at, keys);
      context.drawImage(this.#marks(at), left, top + height - 4, width, 4);
      context.fillStyle = "#0007";
      context.fillRect(left, top, from - left, height);
      context.fillRect(to, top, left + width - to, height);
    });
    Object.assign(context, { strokeStyle: themeColor("focus"), lineWidth: 2 });
    context.strokeRect(from, top - 1, to - from, height + 2);
  }

  /** A line of the colours of the regions at each time. */
  #marks(at: Projection): HTMLCanvasElement {
    const { limits, classOf, classes } = this.#store.scene!.labels;
    const line = element("canvas", { width: at.rect.width, height: 1 });
    const [owners, shown] = [new Int32Array(at.rect.width).fill(-1), this.#store.shownClasses()];
    const xOf = (edge: number) => Math.max(0, Math.floor(at.x(limits[edge]!) - at.rect.left));
    classOf.forEach(
      (owner, i) => shown[owner] && owners.fill(owner, xOf(4 * i), xOf(4 * i + 1) + 1),
    );
    const context = line.getContext("2d")!;
    owners.forEach((owner, x) => {
      context.fillStyle = classes[owner]?.color ?? "transparent";
      context.fillRect(x, 0, 1, 1);
    });
    return line;
  }

  #askToTighten(time: Interval): void {
    const { settings, labels, picture } = this.#store.scene!;
    const drop = settings.tighten === true ? USUAL_DROP : settings.tighten;
    const wanted = JSON.stringify([time, drop, labels.version, picture.id, settings.partialBins]);
    if (drop && wanted !== this.#askedTight) this.#store.send({ kind: "tighten", time, drop });
    this.#askedTight = wanted;
  }
}
