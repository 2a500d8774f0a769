import { element } from "./dom.js";

/** In pixels, as in style.css. */
const ROW_HEIGHT = 22;

interface Rows<Item> {
  readonly partsOf: (item: Item) => { readonly title: string; readonly parts: readonly Node[] };
  readonly isSelected: (item: Item) => boolean;
  /** Without an event, by the arrow keys. */
  readonly pick: (item: Item, event?: PointerEvent) => void;
}

/** A list of which only the rows in sight exist, so that any number stays quick. */
export function longList<Item>(
  id: string,
  ariaLabel: string,
  { partsOf, isSelected, pick }: Rows<Item>,
) {
  const rows = element("div");
  const root = element(
    "div",
    { id, className: "list", tabIndex: 0, role: "listbox", ariaLabel },
    rows,
  );
  let items: readonly Item[] = [];
  let current = -1;

  function rowOf(item: Item, position: number): HTMLElement {
    const { title, parts } = partsOf(item);
    const place = { ariaSetSize: String(items.length), ariaPosInSet: String(position + 1) };
    const row = element(
      "div",
      {
        id: `${id}-${position}`,
        className: "row",
        role: "option",
        title,
        ariaSelected: String(isSelected(item)),
        ...place,
      },
      ...parts,
    );
    row.style.top = `${position * ROW_HEIGHT}px`;
    row.onpointerdown = (event) => pick(item, event);
    return row;
  }

  function draw(): void {
    const first = Math.floor(root.scrollTop / ROW_HEIGHT);
    const inSight = items.slice(first, first + Math.ceil(root.clientHeight / ROW_HEIGHT) + 1);
    rows.replaceChildren(...inSight.map((item, i) => rowOf(item, first + i)));
  }

  function scrollTo(position: number): void {
    if (position < 0) return;
    const top = position * ROW_HEIGHT;
    root.scrollTop = Math.min(Math.max(root.scrollTop, top + ROW_HEIGHT - root.clientHeight), top);
  }

  root.onscroll = draw;
  new ResizeObserver(() => {
    scrollTo(current);
    draw();
  }).observe(root);
  root.onkeydown = (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1, End: Infinity, Home: -Infinity }[event.key];
    const item =
      by === undefined ? undefined : items[Math.min(Math.max(current + by, 0), items.length - 1)];
    if (item === undefined || event.shiftKey) return;
    event.preventDefault();
    pick(item);
  };

  /** Scrolls to the item at `position`, if that has changed. */
  function show(next: readonly Item[], position: number): void {
    items = next;
    rows.style.height = `${items.length * ROW_HEIGHT}px`;
    if (position !== current) scrollTo(position);
    current = position;
    root.setAttribute("aria-activedescendant", position >= 0 ? `${id}-${position}` : "");
    draw();
  }
  return { root, show };
}
