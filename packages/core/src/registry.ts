import { TfmError } from "./errors.js";
import { quote, suggest } from "./wording.js";

/** What every spectrogram type and format has. */
export interface Plugin {
  /** What options and flags call it. */
  readonly name: string;
  /** One line for help texts and menus. */
  readonly description: string;
  /**
   * Set on what was built in after the first release, as a plugin may have had its name before.
   * That plugin then takes its place.
   * @internal
   */
  readonly givesWay?: true;
}

/**
 * Plugins of one kind, in addition to the built-in ones. A registry is a plain object with a list
 * for each kind, such as `{ spectrogramTypes: [cqt], maskFormats: [rle] }`.
 */
export type Registry<Kind extends string, Entry extends Plugin> = {
  readonly [Key in Kind]?: readonly Entry[];
};

/** The built-in plugins followed by a registry's. `kind` is for messages, such as "mask format". */
export function listPlugins<Entry extends Plugin>(
  kind: string,
  builtIn: readonly Entry[],
  registered: readonly Entry[] = [],
): Entry[] {
  const all = [...new Set([...builtIn, ...registered])];
  const plugins = all.filter(
    ({ name, givesWay }) =>
      !givesWay || !all.some((other) => other.name === name && !other.givesWay),
  );
  const clash = plugins.find(
    ({ name }, i) => plugins.findIndex((other) => other.name === name) < i,
  );
  if (clash) {
    throw new TfmError("plugin-clash", `Two ${kind}s are named ${quote(clash.name)}. Rename one.`);
  }
  return plugins;
}

/** The plugin called `name`, or an error that lists the choices. */
export function findPlugin<Entry extends Plugin>(
  kind: string,
  plugins: readonly Entry[],
  name: string,
): Entry {
  const found = plugins.find((plugin) => plugin.name === name);
  if (found) return found;
  const names = plugins.map((plugin) => plugin.name);
  const message = `There is no ${kind} ${quote(name)}. ${suggest(name, names)}`;
  throw new TfmError("unknown-plugin", message);
}
