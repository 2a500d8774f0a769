import type { LabelFormat } from "../../label-format.js";
import { readElan } from "./read.js";

export const elan: LabelFormat = {
  name: "elan",
  givesWay: true,
  description: "ELAN annotations (.eaf)",
  sniff: (head) => /^\s*</.test(head) && /<ANNOTATION_DOCUMENT[\s>]/.test(head),
  read: readElan,
};
