import { count } from "@tfm/core";
import {
  decimalsFor,
  frequencyUnitOf,
  hertzText,
  rowScale,
  sizeText,
  timeText,
  timeUnitOf,
} from "./axes.js";
import { element } from "./dom.js";
import { lossOf } from "./draw-labels.js";
import type { Plot } from "./plot.js";
import { hitAt, panelAt, pointOf } from "./pointer.js";
import type { Store } from "./store.js";
import { baseName } from "./toolbar.js";

/** The line under the plot: what is under the pointer, or else the selected box, and the recording. */
export function statusLine(store: Store, plot: Plot): HTMLElement {
  const readout = element("span", { id: "readout", role: "status" });
  const summary = element("span", { id: "summary" });

  function regionText(region: number): string {
    const { classes, classOf } = store.scene!.labels;
    const reason = store.remarks.get(region)?.reason;
    return classes[classOf[region]!]!.name.replace(/\s+/g, " ") + (reason ? `: ${reason}` : "");
  }

  function showSelected(): void {
    const { scene, selected } = store;
    const isBare = scene && store.regionCount === 0 && scene.readOnly === undefined;
    if (!scene || selected === undefined)
      return readout.replaceChildren(
        isBare ? "No regions yet. Drag across a sound to draw the first." : "",
      );
    const [{ time, band }, { picture }] = [store.boxOf(selected), scene];
    const limits = `${time.map((limit) => timeText(limit, decimalsFor(time), picture)).join(" to ")}${timeUnitOf(picture) === "s" ? " s" : ""}, ${band.map((limit) => hertzText(limit, picture)).join(" to ")} ${frequencyUnitOf(picture)[0]}`;
    const size =
      picture.sampleRate === undefined
        ? ""
        : ` (${sizeText(time[1] - time[0], "s")} by ${sizeText(band[1] - band[0], "Hz")})`;
    readout.textContent = `${limits}${size}   ${regionText(selected)}`;
  }

  plot.canvas.addEventListener("pointermove", (event) => {
    const [point, at] = [pointOf(event), panelAt(plot, pointOf(event))];
    if (!store.scene || !at) return;
    const { picture } = store.scene;
    const [time, hertz] = [at.timeAt(point.x), at.hertzAt(point.y)];
    if (
      store.draft ||
      time < at.time[0] ||
      time > at.time[1] ||
      hertz < at.band[0] ||
      hertz > at.band[1]
    ) {
      showSelected();
      return;
    }
    const [level, hit] = [
      plot.tiles.levelAt(plot.keys, time, Math.floor(rowScale(picture).toRow(hertz))),
      hitAt(store, at, point),
    ];
    readout.textContent = [
      timeText(time, decimalsFor(at.time) + Number(picture.step < 1e-3), picture) +
        (timeUnitOf(picture) === "s" ? " s" : ""),
      `${hertzText(hertz, picture)} ${frequencyUnitOf(picture)[0]}`,
      level === undefined ? "" : `${level.toFixed(1)} dB${plot.keys[0]!.level > 0 ? " peak" : ""}`,
      hit ? regionText(hit.region) : "",
    ].join("   ");
  });
  plot.canvas.addEventListener("pointerleave", showSelected);
  store.on(["selection", "scene"], showSelected);
  store.on(["scene"], () => {
    const { name, sampleRate } = store.scene!.picture;
    const { tiling } = store.scene!;
    const lost = [...store.remarks.keys()].filter((region) => lossOf(store, region)).length;
    const parts = [
      count(store.regionCount, "region") + (lost > 0 ? `, ${lost} not in the mask` : ""),
      baseName(name),
      ...(sampleRate ? [`${sampleRate / 1000} kHz`] : []),
      ...(tiling
        ? [`tiles of ${Number(tiling.duration.toPrecision(4))} s, ${tiling.shape.join(" × ")}`]
        : []),
    ];
    summary.textContent = parts.join(" · ");
  });
  return element("div", { id: "status" }, readout, summary);
}
