import { InvalidArgumentError, type Option } from "commander";
import * as parse from "./flag-values.js";
import {
  classFlags,
  flag,
  inputFlags,
  mapFlags,
  maskFlags,
  pick,
  scoredFlag,
  under,
} from "./flags.js";

function number(text: string): number {
  const value = parse.toNumber(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number.");
}

function split(text: string): number[] {
  const shares = text.split(":").map(parse.toNumber);
  if (shares.every(Number.isFinite)) return shares;
  throw new InvalidArgumentError("Give the shares with colons between them, such as 70:15:15.");
}

/** `0.25` or `25%`. */
function share(text: string): number {
  const value = text.endsWith("%") ? number(text.slice(0, -1)) / 100 : number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, or a percentage such as 25%.");
}

export const exportFlags = (): Option[] => [
  flag("--out <dir>", "where to write").makeOptionMandatory(),
  flag("--format <name>", "png (default), npy, yolo, yolo-seg, coco, webdataset or clips"),
  flag("--like <dataset>", "repeat an export's spectrogram, tiles and colours, as for inference"),
  flag("--jobs <n>", "threads (default: one a core)", parse.wholeNumber),
  flag("--update", "bring an export up to date with its inputs: its settings, ids and splits stay"),
  flag("--overwrite", "replace an export that was made from other inputs or settings"),
  ...under("Tiles:", [
    flag(
      "--tile <seconds>",
      "a tile's duration (default: one that suits the labels)",
      parse.positiveNumber,
    ),
    flag("--tile-overlap <percent>", "how much of a tile the next one shares", (text) =>
      number(text.replace(/%$/, "")),
    ),
    flag(
      "--min-visible <share>",
      "a cut region counts for a tile only if that shows this much of it, from 0 to 1",
      share,
    ),
    flag("--min-overlap <seconds>", "the same in seconds", parse.positiveNumber),
    flag("--per-region", "a tile around each region; clips then lie in a folder a class"),
    flag(
      "--keep-empty <share>",
      "keep only this share of the tiles without labels, from 0 to 1",
      share,
    ),
    flag("--include-unlabeled", "also take recordings that have no label file"),
  ]),
  ...classFlags(),
  ...scoredFlag(),
  ...under("Splits:", [
    flag("--split <train:val:test>", "shares of the tiles (default: 80:10:10)", split),
    flag(
      "--splits <file>",
      "a table of recording and split, or an earlier export, whose assignments hold",
    ),
    flag(
      "--group-by <rule>",
      "what stays in one split: recording (default), folder, column:NAME, pattern:REGEX or time:SECONDS",
    ),
    flag("--seed <n>", "for the splits and --keep-empty (default: 0)", parse.wholeNumber),
  ]),
  ...under("Many machines:", [
    flag("--shard <I/N>", "write only part I, from 0, of N", parse.shard).conflicts([
      "finish",
      "queue",
    ]),
    flag(
      "--finish",
      "write the manifest once all shards have run, or say which are missing",
    ).conflicts("queue"),
    flag("--queue <url>", "have tfm worker processes write the tiles, through this Redis"),
  ]),
  ...pick([...inputFlags(), ...mapFlags(), ...maskFlags()], ["recording", "time"], false),
];
