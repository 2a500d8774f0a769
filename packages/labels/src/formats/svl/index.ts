import type { LabelFormat } from "../../label-format.js";
import { readSvl, sniffSvl } from "./read.js";

export const svl: LabelFormat = {
  name: "svl",
  description: "Sonic Visualiser layers: boxes, regions and instants",
  sniff: sniffSvl,
  read: readSvl,
};
