import { resolveOptions } from "@tfm/core";
import { findDefinition, LABEL_TYPES } from "./definition.js";
import type { LabelDefinition, LabelType } from "./label-types.js";

/** Which definitions to list: by default all the parents. */
export interface LabelFilter {
  readonly labelType?: LabelType;
  /** Lists this label's sublabels. */
  readonly parent?: string;
}

/** The definitions that pass, each with its position. */
export function filterDefinitions(
  definitions: readonly LabelDefinition[],
  filter: LabelFilter | string,
): [number, LabelDefinition][] {
  const schema = {
    labelType: { type: "string", enum: LABEL_TYPES, description: "" },
    parent: { type: "string", description: "" },
  } as const;
  const { labelType, parent } = resolveOptions<LabelFilter>(
    "A filter of labels",
    schema,
    typeof filter === "string" ? { parent: filter } : filter,
  );
  const list = parent === undefined ? definitions : findDefinition(definitions, parent).sublabels;
  return [...list.entries()].filter(([, each]) => each.labelType === (labelType ?? each.labelType));
}
