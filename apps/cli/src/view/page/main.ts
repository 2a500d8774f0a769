// The viewer's page in a browser.
import type { FromPreview, ToPreview } from "@tfm/viewer/internal";
import { type Saved, showViewer } from "@tfm/viewer/internal/page";
import { messageReader } from "../wire.js";

const project = JSON.parse(decodeURIComponent(document.body.dataset.start!)) as {
  root: string;
  predictions?: string;
};
const stateKey = `tfm ${project.root}`;
const id = crypto.randomUUID();
const events = fetch(`events/${id}`);
let receive: (message: ToPreview) => void;
let sending: Promise<unknown> = events;

const tellOfEnd = () =>
  receive({
    kind: "trouble",
    message: "tfm view has stopped. Start it again, and open the address that it prints.",
    needsRecording: false,
    recordings: [],
  });

async function post(message: FromPreview): Promise<void> {
  const response = await fetch(`messages/${id}`, { method: "POST", body: JSON.stringify(message) });
  if (!response.ok) receive({ kind: "refused", message: await response.text() });
}

async function listen(): Promise<void> {
  const reader = (await events).body!.getReader();
  // In a turn of its own, so that a fault in the page is not taken for the end of the stream.
  const take = messageReader((message) => queueMicrotask(() => receive(message as ToPreview)));
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) take(piece.value);
}

showViewer({
  isBrowser: true,
  send(message) {
    // In turn, so that they arrive in order.
    if (message.kind !== "view" && message.kind !== "reveal")
      sending = sending.then(() => post(message)).catch(tellOfEnd);
  },
  listen(listener) {
    receive = listener;
    void listen().then(tellOfEnd, tellOfEnd);
  },
  loadState() {
    const saved = JSON.parse(localStorage.getItem(stateKey) ?? "{}") as Partial<Saved>;
    const { predictions } = project;
    const side =
      predictions && predictions !== saved.choices?.predictions ? { side: "review" as const } : {};
    return { ...saved, ...side, choices: { ...saved.choices, predictions } };
  },
  saveState: (state) => localStorage.setItem(stateKey, JSON.stringify(state)),
});
