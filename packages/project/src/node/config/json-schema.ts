import type { OptionSpec } from "@tfm/core";
import { listSpectrogramTypes, spectrogramSchema } from "@tfm/dsp";
import { FORMAT_VERSION } from "./check.js";
import { COMPOUND_RULES, SIMPLE_RULES } from "./rules.js";

const propertiesOf = (specs: Readonly<Record<string, OptionSpec>>) =>
  Object.fromEntries(
    Object.entries(specs).map(([key, { unit, alternative, ...schema }]) => [key, schema]),
  );

/** What schema/tfm.config.schema.json holds. `vitest --update` writes it. */
export function configJsonSchema(): object {
  const types = listSpectrogramTypes();
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "tfm.config.json",
    description: "Settings for the tfm command and editor. Flags win over them.",
    type: "object",
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      formatVersion: { const: FORMAT_VERSION },
      ...Object.fromEntries(
        Object.entries(COMPOUND_RULES).map(([key, { schema }]) => [key, schema]),
      ),
      spectrogram: {
        ...COMPOUND_RULES.spectrogram.schema,
        properties: { type: { type: "string", examples: types.map(({ name }) => name) } },
        allOf: types.map((type) => ({
          if: { required: ["type"], properties: { type: { const: type.name } } },
          then: {
            properties: { type: true, ...propertiesOf(spectrogramSchema(type)) },
            additionalProperties: false,
          },
        })),
      },
      ...propertiesOf(SIMPLE_RULES),
    },
  };
}
