import { count } from "@tfm/core";
import type { Entry } from "../project-messages.js";
import { element, heading } from "./dom.js";
import { longList } from "./long-list.js";
import type { Store } from "./store.js";

function positionOf({ overview, scene, saved }: Store): number {
  const own = (overview?.entries ?? [])
    .map((entry, i) => ({ ...entry, i }))
    .filter(({ path }) => path === (saved.path ?? scene?.path));
  return (own.find(({ recording }) => recording === scene?.recording) ?? own[0])?.i ?? -1;
}

/** To the next recording of the project, or with −1 the one before. */
export function stepFile(store: Store, by: number): void {
  const entry = store.overview?.entries[positionOf(store) + by];
  if (entry) store.open(entry);
}

/** The project's recordings, with their counts and problems. */
export function fileList(store: Store): HTMLElement[] {
  const title = heading("Recordings", "Regions");
  const currentOf = () => store.overview?.entries[positionOf(store)];
  let current: Entry | undefined;
  const list = longList<Entry>("files", "Recordings", {
    isSelected: (entry) => entry === current,
    pick: (entry) => store.open(entry),
    partsOf(entry) {
      const isShown = entry === current && entry.path === store.scene?.path;
      const regions = isShown && store.regionCount > 0 ? store.regionCount : entry.regions;
      const isUnsaved = store.told.saving?.unsaved.includes(entry.path);
      return {
        title: [entry.name, ...entry.problems].join("\n"),
        parts: [
          element("span", { className: "name" }, (isUnsaved ? "● " : "") + entry.name),
          element("span", { className: "loss" }, entry.problems.length > 0 ? "⚠" : ""),
          element(
            "span",
            { className: "number" },
            regions === undefined ? "no labels" : String(regions),
          ),
        ],
      };
    },
  });
  store.on(["scene", "project", "controls"], () => {
    const entries = store.overview?.entries;
    current = currentOf();
    title.firstElementChild!.textContent = entries
      ? count(entries.length, "recording")
      : "Reading the folder…";
    list.show(entries ?? [], positionOf(store));
  });
  return [title, list.root];
}
