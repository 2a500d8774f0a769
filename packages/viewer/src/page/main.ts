// For the viewer's hosts. These names may change in any release.
import { element, heading } from "./dom.js";
import { Editing } from "./editing.js";
import { fileList } from "./file-list.js";
import { gallery } from "./gallery.js";
import { Inbox } from "./inbox.js";
import { inspector, problemList } from "./inspector.js";
import { pickClass, watchKeys } from "./keyboard.js";
import { legend } from "./legend.js";
import { Navigation } from "./navigation.js";
import { Picker } from "./picker.js";
import { Player } from "./player.js";
import { Plot } from "./plot.js";
import { watchPointer } from "./pointer.js";
import { regionList } from "./region-list.js";
import { reviewPanel } from "./review-panel.js";
import { Reviewing } from "./reviewing.js";
import { settingsPanel } from "./settings-panel.js";
import { statusLine } from "./status.js";
import { type PageHost, type SIDES, Store } from "./store.js";
import { baseName, toolbar } from "./toolbar.js";

export type { PageHost, Saved } from "./store.js";

/** The panels beside the plot, of which one or none is shown. */
function sidePanels(
  store: Store,
  contents: Record<keyof typeof SIDES, HTMLElement[]>,
): HTMLElement[] {
  const sides = Object.entries(contents).map(([name, parts]) =>
    element("aside", { id: `side-${name}`, hidden: true }, ...parts),
  );
  store.on(["scene", "controls", "project"], () => {
    for (const side of sides) side.hidden = side.id !== `side-${store.saved.side}`;
  });
  return sides;
}

/** Fills the document's body with the viewer, and tells the host that it is ready. */
export function showViewer(host: PageHost): void {
  const store = new Store(host);
  const navigation = new Navigation(store);
  const picker = new Picker(store);
  const editing = new Editing(store, picker);
  const reviewing = new Reviewing(store, navigation, editing);
  const player = new Player(store, navigation);
  const plot = new Plot(store, navigation);
  const parts = { store, navigation, picker, editing, reviewing, player, plot };
  plot.upcoming = () => {
    const next = store.prediction && reviewing.upcoming;
    return next && navigation.around(store.boxOfPrediction(next)).time;
  };

  const banner = element("div", { id: "banner", role: "alert", hidden: true });
  const content = element(
    "div",
    { id: "canvases", hidden: true },
    plot.strip,
    plot.canvas,
    picker.root,
  );
  const sides = sidePanels(store, {
    files: fileList(store),
    labels: [
      ...[heading("Classes", "Regions"), legend(store, editing)],
      ...[heading("Regions", "Start"), regionList(store, navigation)],
      ...[inspector(store, editing), problemList(store)],
    ],
    review: reviewPanel(store, reviewing, () => pickClass(parts)),
    gallery: gallery(store),
    settings: [settingsPanel(store)],
  });
  const tools = toolbar(store, navigation, player, editing);
  document.body.append(
    tools,
    banner,
    element("main", {}, content, ...sides),
    statusLine(store, plot),
  );
  watchKeys({ ...parts, pointer: watchPointer(store, plot, navigation, editing) });
  store.on(["view"], () => store.send({ kind: "view", ...navigation.view }));
  store.on(["scene"], () => (document.title = `${baseName(store.scene!.path)} - tfm`));

  const inbox = new Inbox({ ...parts, banner, content });
  host.listen((message) => inbox.receive(message));
  store.send({ kind: "ready", choices: store.saved.choices });
}
