import { expect, test } from "vitest";
import { detectLabelFormat, parseLabels } from "./index.js";

const OFFICE = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0";

test.each([
  ["a.json", '{"file_metadata": {"jams_version": "0.3.4"}}', "plugins/jams.ts"],
  ["SA1.PHN", "0 8000 h#\n8000 9600 sh\n", "plugins/timit/index.js"],
  ["a.xls", OFFICE, "Excel 97"],
  ["a.xlsx", OFFICE, "password"],
  ["a.ods", "PK\x03\x04\0\0", "Save it as .xlsx"],
  ["a.aup3", "SQLite format 3\0", "Audacity project"],
  ["a.TextGrid", "ooBinaryFile\x08TextGrid\0\0", "Save as text file"],
  ["a.sqlite3", "SQLite format 3\0CREATE TABLE Pamguard_Settings", "PAMGuard database"],
  ["a.mat", "MATLAB 7.3 MAT-file\0\0Calls\0\0audiodata\0", "DeepSqueak"],
  ["a.cbin.not.mat", "MATLAB 5.0 MAT-file\0\0", "crowsetta"],
  ["a.rttm", "SPEAKER a 1 0.5 1.5 <NA> <NA> owl <NA> <NA>\n", "RTTM"],
  ["P7132033.37#", "\x1a\x01\0\x84\0\0", "Anabat"],
  ["a.vtt", "\xef\xbb\xbfWEBVTT\n\n00:01.000 --> 00:02.000\nowl\n", "WebVTT"],
  ["a.srt", "1\n00:00:01,000 --> 00:00:02,000\nowl\n", "SubRip"],
])("%s is named for what it is", (name, content, words) => {
  const bytes = Buffer.from(content, "latin1");
  expect(detectLabelFormat(bytes, { name })).toBeUndefined();
  expect(() => parseLabels(bytes, { name })).toThrow(words);
});

test("a table of text is read, though it is called .xls", () => {
  expect(parseLabels("start\tend\tlabel\n1\t2\towl\n", { name: "a.xls" }).regions).toHaveLength(1);
});
