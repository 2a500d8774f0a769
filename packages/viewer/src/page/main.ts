// For the viewer's hosts. These names may change in any release.
import { element } from "./dom.js";
import { Editing } from "./editing.js";
import { Inbox } from "./inbox.js";
import { watchKeys } from "./keyboard.js";
import { legend } from "./legend.js";
import { Navigation } from "./navigation.js";
import { Player } from "./player.js";
import { Plot } from "./plot.js";
import { watchPointer } from "./pointer.js";
import { regionList } from "./region-list.js";
import { settingsPanel } from "./settings-panel.js";
import { statusLine } from "./status.js";
import { type PageHost, Store } from "./store.js";
import { toolbar } from "./toolbar.js";

export type { PageHost, Saved } from "./store.js";

const heading = (name: string, number: string) =>
  element("h2", {}, element("span", {}, name), element("span", { className: "number" }, number));

/** The panels beside the plot, of which one or none is shown. */
function sidePanels(store: Store, list: HTMLElement): HTMLElement[] {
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
  store.on(["scene", "controls"], () => {
    for (const [name, side] of Object.entries(sides)) side.hidden = store.saved.side !== name;
  });
  return Object.values(sides);
}

/** Fills the document's body with the viewer, and tells the host that it is ready. */
export function showViewer(host: PageHost): void {
  const store = new Store(host);
  const navigation = new Navigation(store);
  const editing = new Editing(store);
  const player = new Player(store, navigation);
  const plot = new Plot(store, navigation);
  const tools = toolbar(store, navigation, player);
  const list = regionList(store, navigation);
  const banner = element("div", { id: "banner", role: "alert", hidden: true });
  const canvases = element("div", { id: "canvases" }, plot.strip, plot.canvas);
  const content = element("main", { hidden: true }, canvases, ...sidePanels(store, list));
  document.body.append(tools.root, banner, content, statusLine(store, plot));
  watchPointer(store, plot, navigation, editing, tools.isDrawing);
  watchKeys([plot.canvas, list], store, navigation, editing, player);
  store.on(["view"], () => store.send({ kind: "view", ...navigation.view }));

  const inbox = new Inbox({ store, navigation, editing, player, plot, banner, content });
  host.listen((message) => inbox.receive(message));
  store.send({ kind: "ready", choices: store.saved.choices });
}
