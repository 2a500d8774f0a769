import type { LabelFormat } from "../../label-format.js";
import { readAoef, sniffAoef } from "./read.js";

export const aoef: LabelFormat = {
  name: "aoef",
  description: "soundevent's Acoustic Objects Exchange Format, as Whombat exports it",
  sniff: sniffAoef,
  read: readAoef,
};
