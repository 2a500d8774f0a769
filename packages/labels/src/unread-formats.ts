import { HEAD_LENGTH } from "@tfm/core/text";

/** A kind of file that holds labels, and that no built-in format reads. Each pattern given must match. */
interface UnreadFormat {
  readonly what: string;
  readonly name?: RegExp;
  /** Of the first bytes, one to a character. */
  readonly content?: RegExp;
  readonly remedy: string;
}

const AS_TABLE = "Save it as .xlsx or as CSV.";
const AS_ELAN =
  "Import it into ELAN and save it as .eaf, or make it a table of start, end and label.";
const WITH_JAMS =
  "Compile tfm's example examples/plugins/jams.ts to JavaScript, and name that with --plugin.";
const WITH_TIMIT = "Read it with --plugin and tfm's example examples/plugins/timit/index.js.";
/** The container of Office's older files, and of those with a password. */
const OFFICE = /^\xd0\xcf.\xe0/;
const ZIP = /^PK/;

// prettier-ignore
const UNREAD_FORMATS: readonly UnreadFormat[] = [
  { what: "a JAMS file", name: /\.jamz$/i, remedy: `Unpack it with gunzip. ${WITH_JAMS}` },
  { what: "a JAMS file", content: /^\s*\{[^]*"jams_version"/, remedy: WITH_JAMS },
  { what: "a JAMS file", name: /\.jams$/i, remedy: WITH_JAMS },
  { what: "a TIMIT transcription", name: /\.(?:phn|wrd)$/i, content: /^\s*\d+ +\d+ /, remedy: WITH_TIMIT },
  { what: "an Excel 97 workbook", name: /\.xls$/i, content: OFFICE, remedy: AS_TABLE },
  { what: "an Excel workbook with a password", name: /\.xls[xm]$/i, content: OFFICE, remedy: "Save it without one." },
  { what: "an Excel workbook", name: /\.xls[xm]$/i, content: ZIP, remedy: "Open it by its path, with readLabels or the tfm command, or save it as CSV." },
  { what: "a spreadsheet", name: /\.(?:ods|xlsb|numbers)$/i, content: ZIP, remedy: AS_TABLE },
  { what: "an Audacity project", name: /\.aup[34]?$/i, remedy: "In Audacity, export its labels, and its audio under the same name." },
  { what: "a Sonic Visualiser session", name: /\.sv$/i, content: /^BZh/, remedy: "Export each annotation layer as .svl." },
  { what: "a binary TextGrid", content: /^ooBinaryFile.TextGrid/, remedy: 'In Praat, choose "Save as text file".' },
  { what: "a chronological TextGrid", content: /^.{0,3}"Praat chronological/, remedy: 'In Praat, choose "Save as text file".' },
  { what: "a PAMGuard binary file", name: /\.pgdf$/i, remedy: "Export its detections as a table, from PAMGuard or with R's PAMpal, with times from each recording's start." },
  { what: "a PAMGuard database", content: /^SQLite format 3[^]*pamguard/i, remedy: "Export its table of annotations as CSV, with times from each recording's start." },
  { what: "a DeepSqueak detection file", content: /^MATLAB 7\.3(?=[^]*\0Calls\0)[^]*\0(?:audiodata|#subsystem#)\0/, remedy: "In DeepSqueak, export it to Raven or as an Excel log." },
  { what: "an evsonganaly annotation", name: /\.not\.mat$/i, remedy: "Convert it to CSV with Python's crowsetta, whose format is notmat." },
  { what: "an RTTM file", name: /\.rttm$/i, remedy: "Save its fields 2, 4, 5 and 8 as a table with the header recording, start, duration, label." },
  { what: "an Anabat zero-crossing file", name: /\.(?:zc|\d\d#)$/i, remedy: "It holds no samples. Label the full-spectrum WAV files, and export those labels as a table." },
  { what: "a WebVTT file", content: /^(?:\xef\xbb\xbf|\ufeff)?WEBVTT\s/, remedy: AS_ELAN },
  { what: "a SubRip file", name: /\.srt$/i, content: /\d ?--> ?\d/, remedy: AS_ELAN },
];

/** What a file is and how to get its labels, if it is of a known kind that is not read. */
export function describeUnread(content: Uint8Array | string, name = ""): string | undefined {
  const head = bytesAsText(content);
  const format = UNREAD_FORMATS.find(
    (each) => (each.name?.test(name) ?? true) && (each.content?.test(head) ?? true),
  );
  return format && `This is ${format.what}, which tfm does not read. ${format.remedy}`;
}

function bytesAsText(content: Uint8Array | string): string {
  if (typeof content === "string") return content.slice(0, HEAD_LENGTH);
  // Widened to 16 bits, each byte is the character of its value on every platform.
  return new TextDecoder("utf-16le").decode(Uint16Array.from(content.subarray(0, HEAD_LENGTH)));
}
