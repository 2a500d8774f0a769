import type { LabelFormat } from "../../label-format.js";
import { editSigmf } from "./edit.js";
import { readSigmf, sniffSigmf } from "./read.js";
import { sigmfWriter } from "./write.js";

export const sigmf: LabelFormat = {
  name: "sigmf",
  description: "SigMF annotations (.sigmf-meta)",
  sniff: sniffSigmf,
  read: readSigmf,
  writer: sigmfWriter,
  edit: editSigmf,
};
