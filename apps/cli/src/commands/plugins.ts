import { builtIns, type TfmPlugin } from "@tfm/plugin";
import type { JsonFlag, RegistryFlag } from "../flags.js";
import type { Call } from "../call.js";
import { columns } from "../terminal.js";

const HEADINGS = {
  spectrogramTypes: "Spectrogram types",
  maskFormats: "Mask formats",
  labelFormats: "Label formats",
  signalFormats: "Signal formats",
  datasetFormats: "Dataset formats",
} as const;
const KINDS = Object.keys(HEADINGS) as (keyof typeof HEADINGS)[];

function describe({ plugin, path }: { plugin: TfmPlugin; path: string | null }) {
  const names = Object.fromEntries(
    KINDS.map((kind) => [kind, (plugin[kind] ?? []).map(({ name }) => name)]),
  );
  const rows = KINDS.flatMap((kind) =>
    names[kind]!.length > 0 ? [[HEADINGS[kind], names[kind]!.join(", ")]] : [],
  );
  return {
    json: { name: plugin.name, path, ...names },
    text:
      columns([[path === null ? "Built in" : `${plugin.name}, from ${path}`]]) +
      columns(rows, "  "),
  };
}

export default function plugins({ flags, terminal }: Call<JsonFlag & RegistryFlag>): Promise<void> {
  const all = [{ plugin: builtIns(), path: null }, ...(flags.registry?.plugins ?? [])].map(
    describe,
  );
  terminal.out(
    flags.json
      ? `${JSON.stringify({ plugins: all.map(({ json }) => json) })}\n`
      : all.map(({ text }) => text).join("\n"),
  );
  return Promise.resolve();
}
