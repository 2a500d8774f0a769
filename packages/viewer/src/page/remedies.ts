import type { ToPreview } from "../messages.js";
import { button, element, labelled, select } from "./dom.js";
import type { Store } from "./store.js";
import { recordingPicker } from "./toolbar.js";

type Trouble = Extract<ToPreview, { kind: "trouble" }>;

const RAW_TYPES = ["cf32_le", "ci16_le", "ci8", "cu8", "rf32_le", "ri16_le"];

/** For samples that have no header. */
function rawControls(store: Store): HTMLElement[] {
  const { sampleRate, dataType = "" } = store.saved.choices;
  const rate = element("input", {
    id: "raw-rate",
    type: "number",
    min: "0",
    step: "any",
    value: String(sampleRate ?? ""),
  });
  const type = select(
    "raw-type",
    [["", "by its name"], ...RAW_TYPES.map((name) => [name, name] as const)],
    dataType,
    () => undefined,
  );
  const open = () =>
    store.choose({
      sampleRate: rate.valueAsNumber || undefined,
      dataType: type.value || undefined,
    });
  return [labelled("Samples a second", rate), labelled("Type", type), button("Open", "", open)];
}

/** The controls that may get the user out of this trouble. */
export function remediesFor(
  { needsRecording, recordings, message }: Trouble,
  store: Store,
): HTMLElement[] {
  const { choices } = store.saved;
  const remedies: HTMLElement[] = [];
  if (needsRecording && recordings.length > 1)
    remedies.push(recordingPicker(store, recordings, choices.recording ?? recordings[0]));
  if (/--sample-rate|--data-type|--signal-format/.test(message))
    remedies.push(...rawControls(store));
  if (needsRecording && !store.isBrowser)
    remedies.push(button("Pick the recording…", "", () => store.send({ kind: "pickRecording" })));
  if (store.scene && !needsRecording) return remedies;
  if (!store.isBrowser)
    remedies.push(button("Open the text", "", () => store.send({ kind: "openText" })));
  const reset = () =>
    store.choose({
      spectrogram: undefined,
      normalize: undefined,
      signal: undefined,
      predictions: store.isBrowser ? choices.predictions : undefined,
    });
  if (
    choices.spectrogram ??
    choices.normalize ??
    choices.signal ??
    (!store.isBrowser && choices.predictions)
  )
    remedies.push(button("Reset the settings", "", reset));
  return remedies;
}
