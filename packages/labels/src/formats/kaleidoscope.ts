// The results of Wildlife Acoustics' Kaleidoscope: id.csv, cluster.csv and meta.csv.
import type { LabelFormat } from "../label-format.js";
import type { Region } from "../region.js";
import { note } from "../remarks.js";
import { type Dialect, openDialect, sniffDialect } from "../tables/dialect.js";
import { editTable } from "../tables/edit-table.js";
import { separateNamesakes } from "../tables/read/place.js";
import { readTable } from "../tables/read/read-table.js";
import { extraCell } from "../tables/table.js";

const NO_ID = note(
  "unknown-span",
  `"NoID" is a sound that was not identified, so its span is unknown.`,
);

const KALEIDOSCOPE: Dialect = {
  isHeader: (keys) =>
    ["infile", "offset", "duration"].every((key) => keys.includes(key)) && !keys.includes("start"),
  missingHeader: `There is no header with "IN FILE", "OFFSET" and "DURATION". Save the results from Kaleidoscope again.`,
  columns: {
    start: ["offset"],
    duration: ["duration"],
    recording: ["infile"],
    folder: ["folder"],
    value: ["manualid"],
  },
  fallbackValue: ["autoid", "top1match"],
  // Its "Dur" is that of one pulse.
  ownKeys: ["indir", "dur"],
  firstChannel: 0,
  // It measures a bat's pulses in kHz, and a cluster's sounds in Hz.
  frequencyPower: (keys) =>
    keys.includes("pulses") ? 3 : keys.includes("top1dist") ? 0 : undefined,
};

export const kaleidoscope: LabelFormat = {
  name: "kaleidoscope",
  givesWay: true,
  description: "Kaleidoscope results (CSV)",

  sniff: (head, _, columns) => sniffDialect(KALEIDOSCOPE, head, columns),

  read(text, given) {
    const { table, context } = openDialect(KALEIDOSCOPE, text, given);
    const rootOf = extraCell(table, "indir");
    const pathOf = (region: Region) =>
      rootOf(region) && region.recording && `${rootOf(region)!}/${region.recording}`;
    return readTable(table, KALEIDOSCOPE, context, (_, tally) => ({
      finish: (regions) =>
        separateNamesakes(regions, "INDIR", (region) => pathOf(region) ?? undefined, context).map(
          (region) => {
            if (region.value !== "NoID") return region;
            tally.add(NO_ID, region.line!);
            return { ...region, ignore: true };
          },
        ),
    }));
  },

  edit: (text, change, context) =>
    editTable(text, change, context, KALEIDOSCOPE, {
      valueCell: ({ value }) => String(value ?? ""),
    }),
};
