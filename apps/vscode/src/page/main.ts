// The viewer's page in a webview.
import type { FromPreview, ToPreview } from "@tfm/viewer/internal";
import type { Carry } from "../host/memory.js";
import { type Saved, showViewer } from "@tfm/viewer/internal/page";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPreview | Carry): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

const api = acquireVsCodeApi();
showViewer({
  send: (message) => api.postMessage(message),
  listen: (receive) =>
    addEventListener("message", (event: MessageEvent<ToPreview>) => receive(event.data)),
  loadState: () =>
    api.getState() ??
    (JSON.parse(decodeURIComponent(document.body.dataset.start!)) as Partial<Saved>),
  saveState(state) {
    api.setState(state);
    api.postMessage({ kind: "carry", state });
  },
});
