import { hertzText, timeText } from "./axes.js";
import { element, swatch } from "./dom.js";
import { lossOf } from "./draw-labels.js";
import type { Navigation } from "./navigation.js";
import type { Store } from "./store.js";

/** In pixels, as in style.css. */
const ROW_HEIGHT = 22;

/** The regions in the file's order. Only the rows in sight exist, so any number stays quick. */
export function regionList(store: Store, navigation: Navigation): HTMLElement {
  const rows = element("div");
  const list = element(
    "div",
    { id: "regions", tabIndex: 0, role: "listbox", ariaLabel: "Regions" },
    rows,
  );
  let listed: number[] = [];

  function go(region: number | undefined): void {
    if (region === undefined) return;
    store.select(region);
    navigation.bringIntoView(store.boxOf(region));
  }

  function rowOf(region: number, position: number): HTMLElement {
    const { labels, picture } = store.scene!;
    const { name, color } = labels.classes[labels.classOf[region]!]!;
    const [{ time, band }, loss] = [store.boxOf(region), lossOf(store, region)];
    const hertz = labels.wholeBand[region]
      ? "the whole band"
      : band.map((limit) => hertzText(limit, picture)).join(" to ");
    const title =
      `${name}\nLine ${labels.lines[region]!}: ${time.map((limit) => timeText(limit, 3, picture)).join(" to ")}, ${hertz}\n${store.remarks.get(region)?.reason ?? ""}`.trim();
    const row = element(
      "div",
      {
        id: `region-${region}`,
        className: "row",
        role: "option",
        title,
        ariaSelected: String(region === store.selected),
        ariaSetSize: String(listed.length),
        ariaPosInSet: String(position + 1),
      },
      swatch(color),
      element("span", { className: "name" }, name),
      element("span", { className: "loss" }, loss ?? ""),
      element(
        "span",
        { className: "number" },
        timeText(time[0], picture.step < 1e-3 ? 3 : 2, picture),
      ),
    );
    row.style.top = `${position * ROW_HEIGHT}px`;
    row.onpointerdown = () => go(region);
    return row;
  }

  function show(): void {
    const first = Math.floor(list.scrollTop / ROW_HEIGHT);
    rows.replaceChildren(
      ...listed
        .slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 1)
        .map((region, i) => rowOf(region, first + i)),
    );
  }

  store.on(["scene", "controls"], () => {
    const [shown, classOf] = [store.shownClasses(), store.scene?.labels.classOf ?? []];
    listed = Array.from(classOf.keys()).filter((region) => shown[classOf[region]!]);
    rows.style.height = `${listed.length * ROW_HEIGHT}px`;
    show();
  });
  store.on(["selection"], () => {
    const top = listed.indexOf(store.selected ?? -1) * ROW_HEIGHT;
    if (top >= 0)
      list.scrollTop = Math.min(
        Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight),
        top,
      );
    list.setAttribute("aria-activedescendant", top >= 0 ? `region-${store.selected!}` : "");
    show();
  });
  list.onscroll = show;
  new ResizeObserver(show).observe(list);
  list.onkeydown = (event) => {
    const page = Math.floor(list.clientHeight / ROW_HEIGHT);
    const by = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    }[event.key];
    if (by === undefined || event.shiftKey) return;
    event.preventDefault();
    go(listed[Math.min(Math.max(listed.indexOf(store.selected ?? -1) + by, 0), listed.length - 1)]);
  };
  return list;
}
