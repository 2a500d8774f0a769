// The selected box's exact limits, which can be typed, and the other columns of its row.
import { count } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { decimalsFor, parseTime } from "./axes.js";
import { element, refill } from "./dom.js";
import type { Editing } from "./editing.js";
import type { Store } from "./store.js";

export function inspector(store: Store, editing: Editing): HTMLElement {
  const root = element("div", { id: "inspector" });
  const columns = element("dl");

  function limitInputs(
    region: number,
    axis: "time" | "band",
    names: readonly string[],
  ): HTMLElement[] {
    const box = store.boxOf(region);
    return names.map((name, end) => {
      const value = String(
        Number(box[axis][end]!.toFixed(decimalsFor(box[axis]) + (axis === "time" ? 1 : -2))),
      );
      const input = element("input", {
        id: `${axis}-${end}`,
        value,
        inputMode: "decimal",
        disabled: !editing.isAllowed,
      });
      input.onchange = () => {
        const limits = box[axis].with(end, parseTime(input.value)) as unknown as Interval;
        input.setCustomValidity(
          limits[0] < limits[1] ? "" : "Give a number, with the lower limit first.",
        );
        if (input.reportValidity()) editing.move(region, { ...box, [axis]: limits });
      };
      return element("label", {}, element("span", {}, name), input);
    });
  }

  store.on(["scene", "selection"], () => {
    const { selection } = store;
    const [region] = selection;
    root.hidden = region === undefined;
    if (region === undefined) return;
    if (selection.length > 1)
      return refill(root, [
        element(
          "p",
          {},
          `${count(selection.length, "box", "boxes")} selected. A number key or Enter relabels them.`,
        ),
      ]);
    refill(root, [
      ...limitInputs(region, "time", ["From (s)", "To (s)"]),
      ...limitInputs(region, "band", ["Low (Hz)", "High (Hz)"]),
      columns,
    ]);
    store.send({ kind: "details", region });
  });
  store.on(["details"], () => {
    const { region = -1, columns: cells = [] } = store.told.details ?? {};
    if (region === store.selected)
      columns.replaceChildren(
        ...cells.flatMap(([name, cell]) => [
          element("dt", { title: name }, name),
          element("dd", { title: cell }, cell),
        ]),
      );
  });
  root.hidden = true;
  return root;
}

/** For a host that lists no problems of its own. */
export function problemList(store: Store): HTMLElement {
  const root = element("div", { id: "problems", hidden: true });
  store.on(["details"], () => {
    const problems =
      store.told.problems?.problems.filter(({ severity }) => severity !== "note") ?? [];
    root.hidden = problems.length === 0;
    root.replaceChildren(
      ...problems
        .slice(0, 50)
        .map(({ line, message }) =>
          element("p", { className: "loss" }, line ? `Line ${line}: ${message}` : message),
        ),
    );
  });
  return root;
}
