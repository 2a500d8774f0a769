import type { OptionSpec } from "@tfm/core";
import { withOptionsText } from "@tfm/core/internal";
import type { Scene, Settings } from "../messages.js";
import { button, checkbox, element, labelled, refill, select, slider } from "./dom.js";
import { KEYS } from "./keyboard.js";
import { USUAL_DROP } from "./plot.js";
import type { Store } from "./store.js";

const plainly = (names: readonly string[]) => names.map((name) => [name, name] as const);

const NORMALIZERS = [
  ["none", "as recorded"],
  ["floor", "above the noise"],
  ["pcen", "PCEN"],
] as const;

function numberInput(
  id: string,
  value: unknown,
  change: (value: number | undefined) => void,
  spec: Partial<OptionSpec> = {},
) {
  const input = element("input", {
    id,
    type: "number",
    step: spec.type === "integer" ? "1" : "any",
    placeholder: "automatic",
    value: typeof value === "number" ? String(value) : "",
  });
  input.min = String(spec.minimum ?? spec.exclusiveMinimum ?? "");
  input.max = String(spec.maximum ?? spec.exclusiveMaximum ?? "");
  input.onchange = () =>
    input.reportValidity() && change(input.value === "" ? undefined : input.valueAsNumber);
  return input;
}

/** A control for any option that a spectrogram type or a mask format describes. */
function optionControl(
  id: string,
  spec: OptionSpec,
  value: unknown,
  change: (value: unknown) => void,
): HTMLElement {
  if (spec.type === "boolean") return checkbox(id, value === true, change);
  if (spec.enum) return select(id, plainly(spec.enum), String(value), change);
  if (spec.type !== "string") return numberInput(id, value, change, spec);
  const input = element("input", {
    id,
    value: typeof value === "string" ? value : "",
    onchange: () => change(input.value || undefined),
  });
  return input;
}

const titleOf = ({ description, unit }: OptionSpec) => description + (unit ? ` (${unit})` : "");

function spectrogramControls(
  { types, settings: { spectrogram } }: Scene,
  store: Store,
): HTMLElement[] {
  const type = types.find(({ name }) => name === spectrogram.type)!;
  function changeType(name: string): void {
    const { schema } = types.find((each) => each.name === name)!;
    store.choose({
      spectrogram: {
        ...Object.fromEntries(Object.entries(spectrogram).filter(([key]) => key in schema)),
        type: name,
      },
    });
  }
  // The picture is always in dB.
  const options = Object.entries(type.schema).filter(([name]) => name !== "useDecibels");
  return [
    labelled(
      "Type",
      select("type", plainly(types.map(({ name }) => name)), type.name, changeType),
      type.description,
    ),
    ...options.map(([name, spec]) => {
      const control = optionControl(`option-${name}`, spec, spectrogram[name], (value) =>
        store.choose({ spectrogram: { ...spectrogram, [name]: value } }),
      );
      return labelled(titleOf(spec), control, name);
    }),
  ];
}

function maskFormatControls({ maskFormats, maskFormat }: Scene, store: Store): HTMLElement[] {
  const { name, schema, options } = maskFormat;
  return [
    labelled(
      "File format",
      select("mask-format", plainly(maskFormats), name, (next) =>
        store.choose({ maskFormat: next }),
      ),
    ),
    ...Object.entries(schema).map(([key, spec]) => {
      const control = optionControl(`mask-option-${key}`, spec, options[key], (value) =>
        store.choose({ maskFormat: withOptionsText(name, { ...options, [key]: value }) }),
      );
      return labelled(titleOf(spec), control, key);
    }),
  ];
}

/** Shows a setting at once while its slider moves. The engine hears of it when that is let go. */
function preview(store: Store, change: Partial<Scene["settings"]>): void {
  store.scene = { ...store.scene!, settings: { ...store.scene!.settings, ...change } };
  store.changed("canvas");
}

function rangeSlider(
  { settings: { dbRange }, picture }: Scene,
  store: Store,
  end: 0 | 1,
): HTMLElement {
  const span = dbRange[1] - dbRange[0];
  const step = picture.levelRange ? span / 100 : 1;
  const limits =
    end === 0 ? [dbRange[0] - span, dbRange[1] - step] : [dbRange[0] + step, dbRange[1] + span];
  const changed = (value: number) => ({ dbRange: dbRange.with(end, value) as [number, number] });
  const made = slider(`contrast-${end}`, [limits[0]!, limits[1]!, step], dbRange[end], {
    slide: (value) => preview(store, changed(value)),
    release: (value) => store.choose(changed(value)),
  });
  return Object.assign(made, { ariaLabel: end === 0 ? "Lowest level" : "Highest level" });
}

function tightenControls({ settings: { tighten } }: Scene, store: Store): HTMLElement[] {
  const drop = tighten === true ? USUAL_DROP : tighten;
  const toggle = checkbox("tighten", Boolean(drop), (checked) => {
    if (checked && store.saved.mode === "boxes") store.save({ mode: "stacked" });
    store.choose({ tighten: checked });
  });
  const controls = [
    labelled(
      "Only the sound in each box",
      toggle,
      "Shown for up to some thousand columns at a time",
    ),
  ];
  if (!drop) return controls;
  const depth = slider("tighten-db", [3, 60, 1], drop, {
    slide: (value) => preview(store, { tighten: value }),
    release: (value) => store.choose({ tighten: value }),
  });
  return [...controls, labelled(`Down to ${drop} dB below its peak`, depth)];
}

function controls(scene: Scene, store: Store): HTMLElement[] {
  const { normalize = "none", colormap, dbRange, partialBins, priority } = scene.settings;
  function changeRange(end: 0 | 1, value: number | undefined): void {
    const [low, high] = dbRange.with(end, value ?? NaN) as [number, number];
    store.choose({ dbRange: low < high ? [low, high] : undefined });
  }
  const unit = scene.picture.levelRange ? "" : " (dB)";
  const priorities = [
    ["smallest", "the smaller"],
    ["ascending", "A first"],
    ["descending", "Z first"],
    ...(typeof priority === "string" ? [] : [["", "as listed"] as const]),
  ] as const;
  const unset = {
    spectrogram: undefined,
    normalize: undefined,
    colormap: undefined,
    dbRange: undefined,
    partialBins: undefined,
    tighten: undefined,
    priority: undefined,
    maskFormat: undefined,
  };
  return [
    element("h2", {}, "Spectrogram"),
    ...spectrogramControls(scene, store),
    labelled(
      "Levels",
      select("normalize", NORMALIZERS, normalize.split(":")[0]!, (name) =>
        store.choose({ normalize: name as Settings["normalize"], dbRange: undefined }),
      ),
    ),
    element("h2", {}, "Colours"),
    labelled(
      "Colour map",
      select("colormap", plainly(scene.colormaps), colormap, (name) =>
        store.choose({ colormap: name }),
      ),
    ),
    labelled(
      `Lowest${unit}`,
      numberInput("db-low", dbRange[0], (value) => changeRange(0, value)),
    ),
    rangeSlider(scene, store, 0),
    labelled(
      `Highest${unit}`,
      numberInput("db-high", dbRange[1], (value) => changeRange(1, value)),
    ),
    rangeSlider(scene, store, 1),
    element("h2", {}, "Mask"),
    ...tightenControls(scene, store),
    labelled(
      "Partly covered pixels count",
      checkbox("partial-bins", partialBins, (checked) => store.choose({ partialBins: checked })),
    ),
    labelled(
      "Winner of an overlap",
      select("priority", priorities, typeof priority === "string" ? priority : "", (name) =>
        store.choose({ priority: (name || undefined) as Settings["priority"] }),
      ),
    ),
    ...maskFormatControls(scene, store),
    element(
      "p",
      {},
      button(
        "Save to tfm.config.json",
        "Saves what you have changed, for the whole project and the tfm command",
        () => store.send({ kind: "saveSettings" }),
      ),
      button("Reset", "Back to tfm.config.json, or to what suits the labels", () =>
        store.choose(unset),
      ),
    ),
    element("h2", {}, "Keys"),
    element(
      "dl",
      {},
      ...KEYS.flatMap(([keys, action]) => [element("dt", {}, keys), element("dd", {}, action)]),
    ),
  ];
}

export function settingsPanel(store: Store): HTMLElement {
  const root = element("div", { id: "settings" });
  store.on(["scene"], () => refill(root, controls(store.scene!, store)));
  return root;
}
