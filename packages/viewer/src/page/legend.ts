import { element, refill, swatch } from "./dom.js";
import type { Editing } from "./editing.js";
import type { Store } from "./store.js";

const MOST_CLASSES = 500;
export const NUMBER_KEYS = 9;

/** A row for each class, which picks it as its number key does, with buttons to rename and to hide it. */
export function legend(store: Store, editing: Editing): HTMLElement {
  const root = element("div", { id: "legend", role: "group", ariaLabel: "Classes" });
  const small = (id: string, text: string, title: string, onclick: () => void) =>
    element("button", { id, className: "small", title, ariaLabel: title, onclick }, text);

  store.on(["scene", "controls", "project"], () => {
    if (!store.scene) return;
    const { classes, classOf } = store.scene.labels;
    const { mode, hiddenClasses, currentClass } = store.saved;
    const [counts, shown, { offered }] = [classes.map(() => 0), store.shownClasses(), store];
    for (const index of classOf) counts[index]!++;
    const names = [...new Set([...offered, ...classes.map(({ name }) => name)])].slice(
      0,
      MOST_CLASSES,
    );
    const rows = names.map((name, i) => {
      const own = classes.findIndex((each) => each.name === name);
      const isShown = own < 0 || shown[own]!;
      const pick = element(
        "button",
        {
          id: `class-${i}`,
          className: "item",
          disabled: i >= offered.length,
          ariaPressed: String(name === currentClass),
          title: `Label as ${name}`,
          onclick: () => editing.choose(name),
        },
        element("kbd", {}, i < Math.min(NUMBER_KEYS, offered.length) ? String(i + 1) : ""),
        swatch(classes[own]?.color ?? store.colorOf(name)),
        element("span", { className: "name" }, name),
        element("span", { className: "number" }, String(counts[own] ?? 0)),
      );
      const toggled = isShown
        ? [...hiddenClasses, name]
        : hiddenClasses.filter((other) => other !== name);
      const verb = mode === "page" ? "Show only" : isShown ? "Hide" : "Show";
      const buttons = [
        small(`rename-${i}`, "✎", `Rename or merge ${name}`, () => editing.rename(name)),
        small(`hide-${i}`, isShown ? "◉" : "○", `${verb} ${name}`, () =>
          store.save(mode === "page" ? { page: name } : { hiddenClasses: toggled }),
        ),
      ];
      for (const button of buttons) button.disabled = own < 0;
      return element("div", { className: isShown ? "" : "hidden-class" }, pick, ...buttons);
    });
    refill(root, rows);
  });
  return root;
}
