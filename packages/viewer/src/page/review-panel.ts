import type { Prediction } from "../project-messages.js";
import { timeText } from "./axes.js";
import { button, element, heading, labelled, slider, swatch } from "./dom.js";
import { missesOf, STATES } from "./draw-review.js";
import { longList } from "./long-list.js";
import type { Reviewing } from "./reviewing.js";
import type { Store } from "./store.js";

const HOW_TO_START =
  "Lay a model's predictions over the labels, and accept or reject each with one key.";

function invitation(store: Store): HTMLElement {
  const start = store.isBrowser
    ? element("code", {}, "tfm view PATH --predictions FOLDER")
    : button("Pick the predictions…", "", () => store.send({ kind: "pickPredictions" }));
  return element("div", { className: "words" }, element("p", {}, HOW_TO_START), start);
}

export function reviewPanel(
  store: Store,
  reviewing: Reviewing,
  relabel: () => void,
): HTMLElement[] {
  const [invite, tally, least] = [
    invitation(store),
    element("p", { id: "tally", role: "status" }),
    element("span", { className: "number" }),
  ];
  const threshold = slider("threshold", [0, 1, 0.01], store.saved.threshold, {
    slide: (value) => store.save({ threshold: value }),
  });
  const actions = [
    button("Accept", "Into the label file (Enter)", () => reviewing.accept()),
    button("Relabel", "Accept as another class (1 to 9, or L)", relabel),
    button("Reject", "No label is removed. Again takes it back (X)", () => reviewing.reject()),
  ];
  const controls = element(
    "div",
    { className: "words" },
    element("div", { className: "slid" }, labelled("Score from", threshold), least),
    tally,
    element("p", {}, ...actions),
  );
  const list = longList<Prediction>("predictions", "Predictions", {
    isSelected: ({ key }) => key === store.reviewed,
    pick: (prediction) => reviewing.go(prediction),
    partsOf: ({ value, score, state, time }) => ({
      title: `${value}, at ${timeText(time[0], 2, store.scene!.picture)}`,
      parts: [
        swatch(STATES[state].color),
        element("span", { className: "name" }, value),
        element("span", { className: "number" }, STATES[state].word),
        element("span", { className: "number" }, score.toFixed(2)),
      ],
    }),
  });
  const title = heading("Predictions", "Score");

  store.on(["scene", "controls", "review", "selection"], () => {
    const { predictions, saved } = store;
    invite.hidden = predictions !== undefined && store.isBrowser;
    invite.firstElementChild!.toggleAttribute("hidden", predictions !== undefined);
    controls.hidden = title.hidden = list.root.hidden = !predictions;
    if (!predictions || saved.side !== "review") return;
    const { listed } = reviewing;
    const counted = (...states: string[]) =>
      listed.filter(({ state }) => states.includes(state)).length;
    const left = counted("open");
    least.textContent = saved.threshold.toFixed(2);
    tally.textContent =
      predictions.files.length === 0
        ? "There is no file of predictions for this recording."
        : `${left === 0 ? "None" : left} to review. Hits ${counted("hit")}, missed ${missesOf(store).length}, accepted ${counted("accepted")}, rejected ${counted("rejected")}.${left === 0 ? " The next recording is on the . key." : ""}`;
    for (const action of actions) action.disabled = !store.prediction;
    list.show(
      listed,
      listed.findIndex(({ key }) => key === store.reviewed),
    );
  });
  return [controls, title, list.root, invite];
}
