// A table with a point a row: along a whistle or a pitch, or around a sound.
import type { LabelFormat } from "../../label-format.js";
import { readPoints } from "./read.js";
import { sniffPoints } from "./sniff.js";

export const contour: LabelFormat = {
  name: "contour",
  givesWay: true,
  description: "A table of times and frequencies along contours or around polygons",
  sniff: sniffPoints,
  read: readPoints,
};
