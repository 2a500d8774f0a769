import type { Problem } from "../errors.js";
import { HEAD_LENGTH } from "./limits.js";

/** The encodings that text files are read in. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's text, and how it was saved. */
export interface DecodedText {
  /** Without a byte-order mark. Line ends are as in the file. */
  readonly text: string;
  /** Absent if the content was text already. */
  readonly encoding?: TextEncoding;
  /** Set if some characters may not be what their author typed. */
  readonly doubt?: Problem;
}

/** Bytes 0x80 to 0x9F. Some versions of Node decode "windows-1252" as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}

function markedEncoding([first, second, third]: Uint8Array): TextEncoding | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Tables are mostly digits and separators, whose high byte in UTF-16 is zero. */
function unmarkedEncoding(bytes: Uint8Array): TextEncoding {
  const pairs = Math.min(bytes.length, HEAD_LENGTH) >> 1;
  let balance = 0;
  for (let i = 0; i < pairs; i++) {
    balance += Number(bytes[2 * i + 1] === 0) - Number(bytes[2 * i] === 0);
  }
  if (Math.abs(balance) <= pairs / 8) return "utf-8";
  return balance > 0 ? "utf-16le" : "utf-16be";
}

function warningAt(text: string, suspect: RegExp, code: string, message: string): Problem {
  return { severity: "warning", code, message, line: lineAt(text, text.search(suspect)) };
}

function decodeBytes(bytes: Uint8Array, isCut: boolean): DecodedText {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? unmarkedEncoding(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: isCut });
    return { text, encoding };
  } catch {
    if (marked !== undefined || encoding !== "utf-8") {
      const text = new TextDecoder(encoding).decode(bytes);
      const message = `Some bytes are not valid ${encoding.toUpperCase()}, and were read as "\ufffd". Retype those characters.`;
      return { text, encoding, doubt: warningAt(text, /\ufffd/, "damaged-text", message) };
    }
    const text = new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
    const message =
      "This file is not UTF-8, and was read as Windows-1252. If its letters look wrong, save it as UTF-8.";
    const doubt = warningAt(text, /[\x80-\uffff]/, "legacy-encoding", message);
    return { text, encoding: "windows-1252", doubt };
  }
}

/** A file's text, whichever way it was saved. `isCut` says that it may end mid-character. */
export function decodeText(content: Uint8Array | string, isCut = false): DecodedText {
  const decoded = typeof content === "string" ? { text: content } : decodeBytes(content, isCut);
  const start = decoded.text.startsWith("\ufeff") ? 1 : 0;
  // The `copy` command of Windows ends the files that it joins with Ctrl-Z.
  const end = decoded.text.endsWith("\x1a") ? -1 : undefined;
  return { ...decoded, text: decoded.text.slice(start, end) };
}

/** Two zero bytes at an even offset are NUL in every encoding. Most recordings have them early. */
function startsAsBinary(bytes: Uint8Array): boolean {
  return bytes.subarray(0, 64).some((byte, i) => i % 2 === 0 && byte === 0 && bytes[i + 1] === 0);
}

/** The start of a file's text, or undefined if it is not text. */
export function decodeHead(content: Uint8Array | string): string | undefined {
  const head =
    typeof content === "string" ? content.slice(0, HEAD_LENGTH) : content.subarray(0, HEAD_LENGTH);
  if (typeof head !== "string" && startsAsBinary(head)) return undefined;
  const { text } = decodeText(head, head.length === HEAD_LENGTH);
  return text.includes("\0") ? undefined : text;
}
