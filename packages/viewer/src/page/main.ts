import type { Scene, ToPreview } from "../messages.js";
import { button, element } from "./dom.js";
import { Editing } from "./editing.js";
import { watchKeys } from "./keyboard.js";
import { legend } from "./legend.js";
import { Navigation } from "./navigation.js";
import { Player } from "./player.js";
import { Plot } from "./plot.js";
import { watchPointer } from "./pointer.js";
import { regionList } from "./region-list.js";
import { settingsPanel } from "./settings-panel.js";
import { statusLine } from "./status.js";
import { Store } from "./store.js";
import { recordingPicker, toolbar } from "./toolbar.js";

const store = new Store();
const navigation = new Navigation(store);
const [editing, player, plot] = [
  new Editing(store),
  new Player(store, navigation),
  new Plot(store, navigation),
];
const [tools, list] = [toolbar(store, navigation, player), regionList(store, navigation)];
const banner = element("div", { id: "banner", role: "alert", hidden: true });
const heading = (name: string, number: string) =>
  element("h2", {}, element("span", {}, name), element("span", { className: "number" }, number));
const sides = {
  labels: element(
    "aside",
    {},
    heading("Classes", "Regions"),
    legend(store),
    heading("Regions", "Start"),
    list,
  ),
  settings: element("aside", {}, settingsPanel(store)),
};
const content = element(
  "main",
  { hidden: true },
  element("div", { id: "canvases" }, plot.strip, plot.canvas),
  sides.labels,
  sides.settings,
);
document.body.append(tools.root, banner, content, statusLine(store, plot));
watchPointer(store, plot, navigation, editing, tools.isDrawing);
watchKeys([plot.canvas, list], store, navigation, editing, player);

store.on(["scene", "controls"], () => {
  for (const [name, side] of Object.entries(sides)) side.hidden = store.saved.side !== name;
});
store.on(["view"], () => store.send({ kind: "view", ...navigation.view }));

function announce(message: string | undefined, ...controls: readonly Node[]): void {
  banner.hidden = !message;
  banner.replaceChildren(element("span", {}, message ?? ""), ...controls);
}

const standingNotice = ({ readOnly, notice }: Scene) =>
  readOnly === undefined ? notice : `Read-only. ${readOnly}`;

/** The line of the text's cursor, while it is the cursor that chose the selected box. */
let cursorLine: number | undefined;

/** The region that starts on a line, or the last that starts above it. */
function regionOnLine(line: number): number | undefined {
  const {
    labels: { lines },
    otherLines,
  } = store.scene!;
  const best = lines.reduce(
    (found, start, i) => (start <= line && start > (lines[found] ?? 0) ? i : found),
    -1,
  );
  return best < 0 || otherLines.some((start) => start > lines[best]! && start <= line)
    ? undefined
    : best;
}

function selectionIn({ labels: { limits, lines } }: Scene): number | undefined {
  const { added } = editing;
  if (added && lines.length > 0) {
    const distance = (i: number) =>
      Math.abs(limits[4 * i]! - added.time[0]) + Math.abs(limits[4 * i + 1]! - added.time[1]);
    return lines.reduce((nearest, _, i) => (distance(i) < distance(nearest) ? i : nearest), 0);
  }
  if (cursorLine !== undefined) return regionOnLine(cursorLine);
  return (store.selected ?? Infinity) < lines.length ? store.selected : undefined;
}

function showScene(scene: Scene): void {
  const earlier = store.scene;
  const isFirst = !earlier;
  store.scene = scene;
  store.remarks = new Map(
    scene.labels.remarks.map(([region, fate, reason]) => [region, { fate, reason }]),
  );
  store.selected = selectionIn(scene);
  store.draft = editing.added = undefined;
  content.hidden = false;
  plot.tiles.showScene(scene);
  if (earlier?.picture.id !== scene.picture.id) navigation.start();
  announce(standingNotice(scene));
  store.changed("scene");
  if (isFirst && document.hasFocus()) plot.canvas.focus();
}

function receive(message: ToPreview): void {
  switch (message.kind) {
    case "scene":
      return showScene(message.scene);
    case "tile":
      plot.tiles.add(message.tile);
      return plot.redraw();
    case "sound":
      return player.play(message);
    case "signal":
      store.save({ view: undefined }, "canvas");
      return store.choose({ signal: message.path });
    case "cursor":
      if (!store.scene) return;
      store.select(regionOnLine(message.line), { reveal: false });
      cursorLine = message.line;
      if (store.selected !== undefined) navigation.bringIntoView(store.boxOf(store.selected));
      return;
    case "refused":
      editing.added = undefined;
      editing.setDraft(undefined);
      player.stop();
      return announce(message.message || (store.scene && standingNotice(store.scene)));
    case "trouble": {
      const { needsRecording, recordings } = message;
      // Another recording's picture would mislead.
      content.hidden ||= needsRecording;
      const controls = [
        ...(needsRecording && recordings.length > 1
          ? [recordingPicker(store, recordings, store.saved.choices.recording ?? recordings[0])]
          : []),
        ...(needsRecording
          ? [button("Pick the recording…", "", () => store.send({ kind: "pickRecording" }))]
          : []),
        ...(store.scene
          ? []
          : [button("Open the text", "", () => store.send({ kind: "openText" }))]),
        ...(store.scene || Object.keys(store.saved.choices).length === 0
          ? []
          : [
              button("Reset the settings", "", () =>
                store.choose({ spectrogram: undefined, signal: undefined }),
              ),
            ]),
      ];
      editing.setDraft(undefined);
      announce(message.message, ...controls);
    }
  }
}

store.on(["selection"], () => (cursorLine = undefined));
addEventListener("message", (event: MessageEvent<ToPreview>) => receive(event.data));
store.send({ kind: "ready", choices: store.saved.choices });
