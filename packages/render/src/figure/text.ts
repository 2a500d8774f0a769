import { FONT_TABLE } from "./font-table.js";

/** In figure units, which are CSS pixels. */
export const FONT_SIZE = { title: 15, normal: 12, small: 11 };

/** Characters kept of a text, half from each end. More would fit no figure. */
const LONGEST_TEXT = 400;
/** Another font will draw what DejaVu Sans lacks, and East Asian glyphs and emoji are this wide. */
const MISSING_EMS = 1.25;
/** Control characters, what XML forbids, and the marks that would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;

function readFontTable(): ReadonlyMap<number, number> {
  const ems = new Map<number, number>();
  for (const run of FONT_TABLE.split("!")) {
    const [start, codes] = run.split(" ") as [string, string];
    const first = parseInt(start, 16);
    for (let i = 0; i < codes.length; i++) ems.set(first + i, (codes.charCodeAt(i) - 40) / 40);
  }
  return ems;
}

let fontEms: ReadonlyMap<number, number> | undefined;
const emsOf = (character: string) => (fontEms ??= readFontTable()).get(character.codePointAt(0)!);

/** The width of a text in DejaVu Sans, rounded up. Common fallback fonts are narrower. */
export function widthOf(text: string, size: number): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character) ?? MISSING_EMS;
  return ems * size;
}

/** The distinct visible characters of a text that DejaVu Sans lacks. */
export function missingCharacters(text: string): string[] {
  const unusual = new Set(text.match(/[^ -~\n\p{Default_Ignorable_Code_Point}]/gu));
  return [...unusual].filter((character) => emsOf(character) === undefined);
}

/** Any text as one line that XML can hold. What cannot be printed shows as U+FFFD. */
export function printable(text: string): string {
  const half = LONGEST_TEXT / 2;
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
  return short.replace(/\s+/g, " ").trim().replace(UNPRINTABLE, "\ufffd");
}

/** Shortens a text in the middle, since names that begin alike tend to differ at the end. */
export function fitText(text: string, size: number, room: number): string {
  if (widthOf(text, size) <= room) return text;
  const characters = text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  let [head, tail] = ["", ""];
  let left = room - widthOf("…", size);
  for (let turn = 0; characters.length > 0; turn++) {
    const isTail = turn % 3 === 2;
    const next = (isTail ? characters.pop() : characters.shift())!;
    left -= widthOf(next, size);
    if (left < 0) break;
    if (isTail) tail = next + tail;
    else head += next;
  }
  return `${head.trimEnd()}…${tail.trimStart()}`;
}

/** Breaks a text at spaces into at most `most` lines, and shortens what still does not fit. */
export function wrapText(text: string, size: number, room: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const joined = `${lines.at(-1) ?? ""} ${word}`;
    const continues = lines.length === most || (lines.length > 0 && widthOf(joined, size) <= room);
    if (continues) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => fitText(line, size, room));
}
