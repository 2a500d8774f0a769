import type { LabelFormat } from "../../label-format.js";
import { editRaven } from "./edit.js";
import { readRaven, sniffRaven } from "./read.js";
import { ravenWriter } from "./write.js";

export const raven: LabelFormat = {
  name: "raven",
  description: "Raven selection table",
  sniff: sniffRaven,
  read: readRaven,
  writer: ravenWriter,
  edit: editRaven,
};
