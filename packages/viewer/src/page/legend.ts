import { element, refill, swatch } from "./dom.js";
import type { Store } from "./store.js";

const MOST_CLASSES = 500;

/** A button for each class, which hides it, or in the view of one class picks it. */
export function legend(store: Store): HTMLElement {
  const root = element("div", { id: "legend", role: "group", ariaLabel: "Classes" });
  store.on(["scene", "controls"], () => {
    if (!store.scene) return;
    const { classes, classOf } = store.scene.labels;
    const { mode, hiddenClasses } = store.saved;
    const [counts, shown] = [classes.map(() => 0), store.shownClasses()];
    for (const index of classOf) counts[index]!++;
    const buttons = classes.slice(0, MOST_CLASSES).map(({ name, color }, i) => {
      const toggled = shown[i]
        ? [...hiddenClasses, name]
        : hiddenClasses.filter((other) => other !== name);
      const onclick = () =>
        store.save(mode === "page" ? { page: name } : { hiddenClasses: toggled });
      const title = `${mode === "page" ? "Show only" : shown[i] ? "Hide" : "Show"} ${name}`;
      const parts = [
        swatch(color),
        element("span", { className: "name" }, name),
        element("span", { className: "number" }, String(counts[i])),
      ];
      return element(
        "button",
        { id: `class-${i}`, ariaPressed: String(shown[i]), title, onclick },
        ...parts,
      );
    });
    refill(
      root,
      buttons.length > 0
        ? buttons
        : [element("p", {}, "No regions yet. Hold Shift and drag to draw one.")],
    );
  });
  return root;
}
