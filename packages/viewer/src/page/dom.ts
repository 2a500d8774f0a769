/** An element with its children. Strings become text nodes, so label text is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text: string, title: string, onclick: () => void) =>
  element("button", { title, onclick }, text);

export const labelled = (text: string, control: HTMLElement, title = "") =>
  element("label", { title }, element("span", {}, text), control);

/** `choices` are [value, text]. */
export function select(
  id: string,
  choices: readonly (readonly [string, string])[],
  value: string,
  change: (value: string) => void,
) {
  const made = element(
    "select",
    { id, onchange: () => change(made.value) },
    ...choices.map(([key, text]) => element("option", { value: key }, text)),
  );
  made.value = value;
  return made;
}

export function checkbox(id: string, checked: boolean, change: (checked: boolean) => void) {
  const made = element("input", {
    id,
    type: "checkbox",
    checked,
    onchange: () => change(made.checked),
  });
  return made;
}

export function swatch(color: string): HTMLElement {
  const made = element("i", { className: "swatch" });
  made.style.background = color;
  return made;
}

/** Replaces children, and gives the focus back to the one with the same id. */
export function refill(parent: HTMLElement, children: readonly Node[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : undefined;
  parent.replaceChildren(...children);
  if (focused) document.getElementById(focused)?.focus();
}

/** A colour of the theme, such as `axis-text`. */
export const themeColor = (name: string): string =>
  getComputedStyle(document.body).getPropertyValue(`--tfm-${name}`);

/** A canvas's context in CSS pixels, cleared and sharp on any screen. */
export function freshContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const [width, height] = [
    Math.round(canvas.clientWidth * devicePixelRatio),
    Math.round(canvas.clientHeight * devicePixelRatio),
  ];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d")!;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `11px ${themeColor("font-family")}`;
  return context;
}

export const heading = (name: string, number = ""): HTMLElement =>
  element("h2", {}, element("span", {}, name), element("span", { className: "number" }, number));

export function slider(
  id: string,
  [min, max, step]: readonly [number, number, number],
  value: number,
  handlers: { readonly slide: (value: number) => void; readonly release?: (value: number) => void },
): HTMLInputElement {
  const made = element("input", {
    id,
    type: "range",
    min: String(min),
    max: String(max),
    step: String(step),
  });
  made.valueAsNumber = value;
  made.oninput = () => handlers.slide(made.valueAsNumber);
  made.onchange = () => handlers.release?.(made.valueAsNumber);
  return made;
}
