import type { LabelFormat } from "../../label-format.js";
import { editLabeledSet } from "./edit.js";
import { readLabeledSet, sniffLabeledSet } from "./read.js";
import { labeledSetWriter } from "./write.js";

export const labeledSet: LabelFormat = {
  name: "tfm",
  description: "A saved labeled set (.tfm.json)",
  sniff: sniffLabeledSet,
  read: readLabeledSet,
  writer: labeledSetWriter,
  edit: editLabeledSet,
};
