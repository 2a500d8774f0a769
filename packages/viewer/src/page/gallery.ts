// All the regions of one class as small pictures, among which a wrong label stands out.
import type { Gallery } from "../project-messages.js";
import { button, element, labelled, refill, select } from "./dom.js";
import type { Store } from "./store.js";

export function gallery(store: Store): HTMLElement[] {
  const controls = element("div", { className: "words" });
  const sheet = element("div", { id: "gallery" });
  const more = button("Show more", "", () => ask(sheet.childElementCount));
  let value: string | undefined;
  let shownFor: unknown;

  function ask(first: number): void {
    more.hidden = true;
    if (first === 0) sheet.replaceChildren();
    if (value !== undefined) store.send({ kind: "gallery", value, first });
  }

  function figureOf({ entry, time, channel, picture }: Gallery["items"][number]): HTMLElement {
    const text = `${time[0].toFixed(1)} s, ${entry.name}`;
    const onclick = () => store.open(entry, time, channel);
    const image = picture
      ? element("img", { src: picture, alt: "" })
      : element("span", {}, "No picture");
    return element(
      "button",
      { title: text, onclick },
      image,
      element("span", { className: "name" }, text),
    );
  }

  store.on(["project", "controls"], () => {
    const { overview, saved } = store;
    if (saved.side !== "gallery" || overview === shownFor) return;
    shownFor = overview;
    const classes = overview?.classes ?? [];
    const names = classes.map(([name]) => name);
    value = [value, saved.currentClass, ...names].find((name) => names.includes(name!));
    const picker = select(
      "gallery-class",
      classes.map(([name, regions]) => [name, `${name} (${regions})`]),
      value ?? "",
      (name) => {
        value = name;
        ask(0);
      },
    );
    refill(controls, [
      labelled("Class", picker),
      element("p", { className: "number" }, "As saved. Click a picture to go there."),
    ]);
    ask(0);
  });
  store.on(["gallery"], () => {
    const { value: own, first, total, items } = store.told.gallery!.gallery;
    if (own !== value || first !== sheet.childElementCount) return;
    sheet.append(...items.map(figureOf));
    more.hidden = sheet.childElementCount >= total;
  });
  more.hidden = true;
  return [controls, element("div", { className: "scrolled" }, sheet, more)];
}
