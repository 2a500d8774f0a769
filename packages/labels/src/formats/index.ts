import type { LabelFormat } from "../label-format.js";
import { aoef } from "./aoef/index.js";
import { aplose } from "./aplose.js";
import { audacity } from "./audacity/index.js";
import { avianz } from "./avianz.js";
import { batdetect2 } from "./batdetect2.js";
import { contour } from "./contour/index.js";
import { csv } from "./csv/index.js";
import { refuseTable } from "./csv/sniff.js";
import { elan } from "./elan/index.js";
import { kaleidoscope } from "./kaleidoscope.js";
import { labelStudio } from "./label-studio/index.js";
import { labeledSet } from "./labeled-set/index.js";
import { raven } from "./raven/index.js";
import { sigmf } from "./sigmf/index.js";
import { svl } from "./svl/index.js";
import { textGrid } from "./textgrid/index.js";

/** The built-in formats, in the order they are tried: the one with the fewest marks comes last. */
export const BUILT_IN_FORMATS: readonly LabelFormat[] = [
  labeledSet,
  sigmf,
  aoef,
  batdetect2,
  avianz,
  labelStudio,
  elan,
  svl,
  textGrid,
  raven,
  aplose,
  kaleidoscope,
  contour,
  csv,
  audacity,
];

/** For a file that was named as labels, but that no format knows: it may still be read as a table. */
export const LAST_RESORT = { format: csv, refuse: refuseTable };
