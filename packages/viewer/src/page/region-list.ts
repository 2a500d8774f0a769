import { timeText } from "./axes.js";
import { element, swatch } from "./dom.js";
import { lossOf } from "./draw-labels.js";
import { longList } from "./long-list.js";
import type { Navigation } from "./navigation.js";
import type { Store } from "./store.js";

/** The regions in the file's order. Ctrl adds one to the selection, and Shift all up to it. */
export function regionList(store: Store, navigation: Navigation): HTMLElement {
  let listed: number[] = [];
  const list = longList<number>("regions", "Regions", {
    isSelected: (region) => region === store.selected || store.others.has(region),
    partsOf(region) {
      const { labels, picture } = store.scene!;
      const { name, color } = labels.classes[labels.classOf[region]!]!;
      const score = labels.scores[region]!;
      return {
        title:
          `${name}\nLine ${labels.lines[region]!}\n${store.remarks.get(region)?.reason ?? ""}`.trim(),
        parts: [
          swatch(color),
          element(
            "span",
            { className: "name" },
            name + (Number.isNaN(score) ? "" : ` ${score.toFixed(2)}`),
          ),
          element("span", { className: "loss" }, lossOf(store, region) ?? ""),
          element(
            "span",
            { className: "number" },
            timeText(store.boxOf(region).time[0], picture.step < 1e-3 ? 4 : 2, picture),
          ),
        ],
      };
    },
    pick(region, event) {
      const ends = [region, store.selected ?? region]
        .map((each) => listed.indexOf(each))
        .sort((a, b) => a - b);
      if (event?.shiftKey) store.selectAll(listed.slice(ends[0], ends[1]! + 1));
      else if (event?.ctrlKey || event?.metaKey) store.toggle(region);
      else store.select(region);
      navigation.bringIntoView(store.boxOf(region));
    },
  });
  store.on(["scene", "controls"], () => {
    const [shown, classOf] = [store.shownClasses(), store.scene?.labels.classOf ?? []];
    listed = Array.from(classOf.keys()).filter((region) => shown[classOf[region]!]);
  });
  store.on(["scene", "controls", "selection"], () =>
    list.show(listed, listed.indexOf(store.selected ?? -1)),
  );
  return list.root;
}
