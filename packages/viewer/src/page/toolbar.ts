import { checkbox, element, labelled, refill, select, swatch } from "./dom.js";
import type { Editing } from "./editing.js";
import { stepFile } from "./file-list.js";
import type { Navigation } from "./navigation.js";
import type { Player } from "./player.js";
import { MODES, type Saved, SIDES, type Store } from "./store.js";

const SPEEDS = [
  ["0", "Auto speed"],
  ["1", "Real speed"],
  ...[2, 4, 10, 20, 50].map((factor) => [String(factor), `1/${factor} speed`] as const),
] as const;

export const baseName = (path: string): string => path.replace(/.*[\\/]/, "");

export function recordingPicker(
  store: Store,
  recordings: readonly string[],
  current: string | undefined,
): HTMLElement {
  const names = recordings.map((name) => [name, baseName(name)] as const);
  const picker = select("recording", names, current ?? "", (recording) => {
    store.selected = undefined;
    store.save({ view: undefined }, "canvas");
    store.choose({ recording, signal: undefined, channel: undefined });
  });
  return Object.assign(picker, { title: "Recording", ariaLabel: "Recording" });
}

export function toolbar(
  store: Store,
  navigation: Navigation,
  player: Player,
  editing: Editing,
): HTMLElement {
  const root = element("div", { id: "toolbar", role: "toolbar" });
  const action = (
    id: string,
    text: string,
    title: string,
    onclick: () => void,
    isPressed?: boolean,
  ) =>
    element(
      "button",
      { id, title, onclick, ariaPressed: isPressed === undefined ? null : String(isPressed) },
      text,
    );
  const named = (control: HTMLElement, title: string) =>
    Object.assign(control, { title, ariaLabel: title });

  function fileButtons(): HTMLElement[] {
    const { unsaved = [] } = store.told.saving ?? {};
    const steps = [
      action("previous", "‹", "Previous recording (,)", () => stepFile(store, -1)),
      action("next", "›", "Next recording (.)", () => stepFile(store, 1)),
    ];
    const saving = [
      Object.assign(
        action("save", unsaved.length > 0 ? "Save ●" : "Saved", "Save all edits (Ctrl+S)", () =>
          store.send({ kind: "save" }),
        ),
        { disabled: unsaved.length === 0 },
      ),
      action("undo", "Undo", "Ctrl+Z, and Ctrl+Y to redo", () => store.send({ kind: "undo" })),
    ];
    // Disabled and not absent, so that the picture does not move when the folder has been read.
    for (const step of steps) step.disabled = (store.overview?.entries.length ?? 0) < 2;
    return [...steps, ...(store.isBrowser ? saving : [])];
  }

  function panelButtons(): HTMLElement {
    const { side } = store.saved;
    const buttons = (Object.keys(SIDES) as (keyof typeof SIDES)[]).map((panel) =>
      action(
        `show-${panel}`,
        SIDES[panel],
        `Show or hide the ${panel}`,
        () => store.save({ side: side === panel ? "none" : panel }),
        side === panel,
      ),
    );
    return element("span", { className: "panels" }, ...buttons);
  }

  function classButton(): HTMLElement {
    const { currentClass } = store.saved;
    const button = action("current-class", "", "The class of new boxes (L, or 1 to 9)", () => {
      store.select(undefined);
      editing.pickClass();
    });
    button.append(
      ...(currentClass === undefined ? [] : [swatch(store.colorOf(currentClass))]),
      element("span", { className: "name" }, currentClass ?? "Class…"),
    );
    return button;
  }

  function show(): void {
    if (!store.scene) return refill(root, store.overview ? [...fileButtons(), panelButtons()] : []);
    const { picture, recordings, recording, readOnly } = store.scene;
    const { mode, bandOnly, slowdown, isDrawing } = store.saved;
    const channels = Array.from(
      { length: picture.channels },
      (_, channel) => [String(channel), `Channel ${channel}`] as const,
    );
    const draw = action(
      "draw",
      "Draw",
      readOnly ?? "A drag draws a box. If off, it pans, and Shift+drag draws",
      () => store.save({ isDrawing: !isDrawing }),
      isDrawing,
    );
    refill(root, [
      ...fileButtons(),
      ...(recordings.length > 1 ? [recordingPicker(store, recordings, recording)] : []),
      ...(channels.length > 1
        ? [
            named(
              select("channel", [...channels, ["mix", "Mix"]], String(picture.channel), (channel) =>
                store.choose({ channel: channel === "mix" ? channel : Number(channel) }),
              ),
              "Channel, from 0",
            ),
          ]
        : []),
      named(
        select("mode", Object.entries(MODES), mode, (value) =>
          store.save({ mode: value as Saved["mode"] }),
        ),
        "How labels are shown (M)",
      ),
      action("fit", "Fit", "Show the whole recording (0)", () => navigation.showAll()),
      Object.assign(draw, { disabled: readOnly !== undefined }),
      ...(readOnly === undefined ? [classButton()] : []),
      action(
        "play",
        player.isPlaying ? "Stop" : "Play",
        "Play the selected box, or the view (Space)",
        () => player.toggle(),
      ),
      named(
        select("speed", SPEEDS, String(slowdown), (value) =>
          store.save({ slowdown: Number(value) }),
        ),
        "Speed of playback",
      ),
      labelled(
        "Band only",
        checkbox("band-only", bandOnly, (checked) => store.save({ bandOnly: checked })),
        "Play only the band of the box or view",
      ),
      panelButtons(),
    ]);
  }
  store.on(["scene", "controls", "project"], show);
  return root;
}
