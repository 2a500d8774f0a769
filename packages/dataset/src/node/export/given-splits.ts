// --splits: a table of recording and split, or an earlier export.
import { stat } from "node:fs/promises";
import { count, listOf, type Problem, quote, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { fileSource } from "@tfm/core/node";
import { decodeText } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { baseNameOf, stemOf } from "@tfm/project/internal";
import { type Identity, traceLineage } from "../../lineage.js";
import { splitsIn } from "../../split-blocks.js";
import type { SplitConstraints } from "../../split-recordings.js";
import { type Assignment, parseSplitTable, plainPath, splitNamed } from "../../split-table.js";
import { readDatasetDescription } from "../read-description.js";
import { readRecord } from "./record.js";

export interface GivenSplits {
  /** The splits that it names. */
  readonly names: ReadonlySet<string>;
  readonly splitOf: SplitConstraints["given"];
  /** Once every recording has been asked about. */
  problems(): Problem[];
}

/** In bytes: some million rows. */
const LARGEST_TABLE = 128 << 20;

/** The number of a path's last parts that another shares, if those are all of one of them. Else 0. */
function sharedEnd(a: string, b: string): number {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  return `/${long}`.endsWith(`/${short}`) ? short.split("/").length : 0;
}

function unlistedNote(names: readonly string[], file: string): Problem[] {
  const message = `Has no split for ${count(names.length, "recording")}, which went with their group or where the shares need them: ${listOf(names)}.`;
  return names.length > 0 ? [{ severity: "note", code: "splits-incomplete", message, file }] : [];
}

function fromTable(rows: readonly Assignment[], file: string): GivenSplits {
  const byBaseName = groupBy(rows, ({ name }) => baseNameOf(name));
  const used = new Set<Assignment>();
  const unlisted: string[] = [];

  function bestRows(name: string): Assignment[] {
    const fits = [name, stemOf(name)].flatMap((path) =>
      (byBaseName.get(baseNameOf(path)) ?? []).map((row) => ({
        row,
        parts: sharedEnd(row.name, path),
      })),
    );
    const most = Math.max(1, ...fits.map(({ parts }) => parts));
    return fits.flatMap(({ row, parts }) => (parts === most ? row : []));
  }

  return {
    names: new Set(rows.map(({ split }) => split)),
    splitOf({ name, group }) {
      const own = bestRows(plainPath(name));
      const [first, ...others] = own.length > 0 ? own : bestRows(plainPath(group));
      const other = others.find(({ split }) => split !== first!.split);
      if (other) {
        const message = `This row puts ${quote(name)} in ${other.split}, and line ${first!.line} puts it in ${first!.split}. Keep one, or give each its folder.`;
        throw new TfmError("split-conflict", message, { file, line: other.line });
      }
      if (first) for (const row of [first, ...others]) used.add(row);
      else if (unlisted.at(-1) !== name) unlisted.push(name);
      return first?.split;
    },
    problems() {
      const unused = rows.filter((row) => !used.has(row));
      const message = `The export has no recording or group for ${count(unused.length, "row")}: ${listOf(unused.map(({ name }) => name))}. Check the names.`;
      if (used.size === 0) throw new TfmError("invalid-splits", message, { file });
      const ofRows: Problem = {
        severity: "warning",
        code: "splits-unused",
        message,
        file,
        line: unused[0]?.line,
      };
      return [...(unused.length > 0 ? [ofRows] : []), ...unlistedNote(unlisted, file)];
    },
  };
}

async function fromExport(path: string, present: readonly Identity[]): Promise<GivenSplits> {
  const { recordings } = readRecord(path) ?? (await readDatasetDescription(path));
  const known = recordings.filter(({ split }) => splitNamed(split));
  const { formers } = traceLineage(known, present);
  const unlisted = present.flatMap(({ name }, i) => (formers[i] ? [] : name));
  if (unlisted.length === present.length) {
    const message =
      "This export has none of these recordings in train, val or test. Name another, or leave --splits out.";
    throw new TfmError("invalid-splits", message, { file: path });
  }
  const merged = new Set<string>();
  function splitOf({ name }: { name: string }, position: number, time: Interval) {
    const own = formers[position] ? splitsIn(formers[position], time) : [];
    if (own.length > 1) merged.add(name);
    // What was trained on cannot be tested on.
    return ["train", "val"].find((split) => own.includes(split)) ?? own[0];
  }
  function mergedWarning(): Problem[] {
    const message = `This export divides ${listOf([...merged])} at other times. A group that now holds several of its splits goes to the earliest of train, val and test.`;
    return merged.size > 0
      ? [{ severity: "warning", code: "split-changed", message, file: path }]
      : [];
  }
  return {
    names: new Set(
      formers.flatMap((former) =>
        former ? (former.blocks ?? [former]).map(({ split }) => split) : [],
      ),
    ),
    splitOf,
    problems: () => [...mergedWarning(), ...unlistedNote(unlisted, path)],
  };
}

export async function readGivenSplits(
  path: string,
  present: readonly Identity[],
): Promise<GivenSplits> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (isFolder === true || /\.json$/i.test(path)) return fromExport(path, present);
  const source = await fileSource(path);
  if (source.size > LARGEST_TABLE) {
    const message = `A table of splits may have ${LARGEST_TABLE >> 20} MiB. Keep a row for each recording.`;
    throw new TfmError("invalid-splits", message, { file: path });
  }
  return fromTable(parseSplitTable(decodeText(await source.read(0, source.size)).text, path), path);
}
