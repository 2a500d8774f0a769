import type { LabelFormat } from "../../label-format.js";
import { editTextGrid } from "./edit.js";
import { readTextGrid, sniffTextGrid } from "./read.js";
import { textGridWriter } from "./write.js";

export const textGrid: LabelFormat = {
  name: "textgrid",
  description: "Praat TextGrid, in the long or short text form",
  sniff: sniffTextGrid,
  read: readTextGrid,
  writer: textGridWriter,
  edit: editTextGrid,
};
