// The flags of the commands that deal with a model's output.
import type { Option } from "commander";
import { exportFlags } from "./export-flags.js";
import * as parse from "./flag-values.js";
import { flag, inputFlags, jsonFlag, pick, under } from "./flags.js";

/** Text that is no number goes on as it is, for the library to say what the option takes. */
const numberOrText = (text: string) => (text.trim() === "" || isNaN(+text) ? text : +text);

const labelFileFlags = (): Option[] => [
  flag("--out <dir>", "where to write").makeOptionMandatory(),
  flag("--to <format>", "raven (default), audacity, csv, sigmf, textgrid or tfm"),
  flag("--min-score <score>", "drop predictions that score less", numberOrText),
  flag("--min-size <pixels>", "drop a mask's regions that are smaller", numberOrText),
  flag("--threshold <p>", "for masks of probabilities (default: 0.5)", numberOrText),
  flag("--join-gap <seconds>", "join predictions of one class that are this close", numberOrText),
  flag("--outlines", "keep each outline as a polygon, by default in .tfm.json files"),
  flag("--overwrite", "replace label files that exist"),
  jsonFlag(),
];

export const importFlags = (): Option[] => [
  flag("--dataset <dir>", "the export whose tiles the model saw").makeOptionMandatory(),
  ...labelFileFlags(),
];

export const predictFlags = (): Option[] => [
  flag("--like <dataset>", "the export that the model was trained on").makeOptionMandatory(),
  ...labelFileFlags(),
  flag(
    "--activation <name>",
    "what turns the model's output into probabilities (default: by its values)",
  ).choices(["softmax", "sigmoid", "none"]),
  ...pick(exportFlags(), ["jobs", "tile-overlap"]),
  ...under("Many machines:", [
    flag("--shard <I/N>", "take only part I, from 0, of N of the recordings", parse.shard),
  ]),
  ...pick(inputFlags(), [
    ...["channel", "iq", "no-iq", "time-expansion", "sample-rate", "center-frequency"],
    ...["data-type", "signal-format", "variable", "sample-rate-variable"],
  ]),
];

export const evalFlags = (): Option[] => [
  flag(
    "--by <box|time|window:SECONDS>",
    "what is counted: boxes (default), spans of time, or windows",
  ),
  flag("--iou <threshold>", "the least IoU of a match (default: 0.5)", numberOrText),
  flag("--min-overlap <seconds>", "the least of a region that counts for a window", numberOrText),
  flag("--min-score <score>", "leave out predictions that score less", numberOrText),
  flag("--include-unlabeled", "in a recording without true labels, all predictions are false"),
  flag("--dataset <dir>", "an export, whose renames and classes apply"),
  flag("--split <name>", "only this split of --dataset, such as test"),
  flag("--out <dir>", "write a report, and the errors as a label file"),
  flag("--predicted-column <name>", "as --label-column, which is for the truth"),
  jsonFlag(),
  ...pick(inputFlags(), ["label-column", "columns", "frequency-unit", "time-unit", "where"]),
  ...pick(inputFlags(), ["encoding", "sheet", "sample-rate", "time-expansion", "signal-dir"]),
  flag("--channel <mix>", "match labels across channels").choices(["mix"]),
];
