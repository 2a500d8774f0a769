import { refuse, type TextEdit } from "../label-edit.js";

/** From `start` up to `end`, in UTF-16 code units. */
export type Span = Omit<TextEdit, "text">;

export const replacing = ({ start, end }: Span, text: string): TextEdit => ({ start, end, text });
export const inserting = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** `edits` are in order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits) {
    if (edit.start < at) refuse("The format gave ranges that overlap. Edit the text by hand.");
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/** Where a line, from 1, starts. The text's length if it has no such line. */
export function lineStart(text: string, line: number): number {
  const lineEnd = /\r\n?|\n/g;
  for (let left = line - 1; left > 0; left--) if (!lineEnd.test(text)) return text.length;
  return lineEnd.lastIndex;
}

/** Takes out whole lines, given in order and without their ends. */
export function removeLines(text: string, lines: readonly Span[]): TextEdit[] {
  const runs: TextEdit[] = [];
  for (const line of lines) {
    let start = runs.at(-1)?.end === line.start ? runs.pop()!.start : line.start;
    const end = Math.min(text.length, line.end + (text.startsWith("\r\n", line.end) ? 2 : 1));
    // A file that lacks a last line end still does afterwards.
    if (end === line.end && start > 0) start -= text.endsWith("\r\n", start) ? 2 : 1;
    runs.push({ start, end, text: "" });
  }
  return runs;
}
