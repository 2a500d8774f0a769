import { type ByteSource, count, TfmError } from "@tfm/core";
import { textAt } from "../bytes.js";

const BLOCK = 512;
const MOST_ENTRIES = 100_000;
const LONGEST_EXTENSION = 1 << 20;

/** A file in a tar archive. */
export interface TarEntry {
  readonly path: string;
  /** Of its content, in bytes from the start of the archive. */
  readonly offset: number;
  /** In bytes, as the header claims. */
  readonly size: number;
  /** False for links and sparse files, whose bytes do not lie at `offset`. */
  readonly isPlain: boolean;
}

const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes).split("\0", 1)[0]!;

/** Octal digits, or base 256 behind a set top bit for sizes from 8 GiB on. */
function numberOf(field: Uint8Array): number {
  if (field[0] === 0x80) return field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
  return Number(`0o0${textOf(field).trim()}`);
}

/** Whether the bytes start with a tar header, by its checksum. */
export function isTar(head: Uint8Array): boolean {
  if (head.length < BLOCK) return false;
  const sum = head
    .subarray(0, BLOCK)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return sum === numberOf(head.subarray(148, 156));
}

function pathOf(header: Uint8Array): string {
  const name = textOf(header.subarray(0, 100));
  // GNU's headers, marked "ustar ", keep times where POSIX keeps the folder.
  const folder = textAt(header, 257, 6) === "ustar\0" ? textOf(header.subarray(345, 500)) : "";
  return folder === "" ? name : `${folder}/${name}`;
}

/** The "length key=value" records of a pax header. */
function paxRecords(bytes: Uint8Array): [string, string][] {
  const records = new TextDecoder().decode(bytes).matchAll(/^\d+ ([\w.]+)=(.*)$/gm);
  return Array.from(records, ([, key, value]) => [key!, value!]);
}

/** Lists the files of a ustar, pax or GNU archive from their headers alone. */
export async function listTar(source: ByteSource): Promise<TarEntry[]> {
  const refuse = (message: string) =>
    new TfmError("invalid-archive", message, { file: source.name });
  const damaged = (at: number) =>
    refuse(`The archive's header at byte ${at} is damaged. Copy the file again.`);
  const entries: TarEntry[] = [];
  let extension = new Map<string, string>();
  for (let at = 0, seen = 0; at + BLOCK <= source.size; seen++) {
    const header = await source.read(at, at + BLOCK);
    if (header.every((byte) => byte === 0)) break;
    if (seen === MOST_ENTRIES) {
      throw refuse(`The archive has more than ${count(seen, "entry", "entries")}. Unpack it.`);
    }
    const type = textAt(header, 156, 1);
    const offset = at + BLOCK;
    const size = Number(extension.get("size") ?? numberOf(header.subarray(124, 136)));
    if (!isTar(header) || !Number.isSafeInteger(size) || size < 0) throw damaged(at);
    if (type === "x" || type === "L") {
      if (size > LONGEST_EXTENSION) throw damaged(at);
      const content = await source.read(offset, offset + size);
      extension = new Map(type === "x" ? paxRecords(content) : [["path", textOf(content)]]);
    } else if (type !== "K" && type !== "g") {
      const sparseName = extension.get("GNU.sparse.name");
      const path = sparseName ?? extension.get("path") ?? pathOf(header);
      const isPlain = "0\u{0}7".includes(type) && sparseName === undefined;
      if (type !== "5") entries.push({ path: path.replace(/^\.\//, ""), offset, size, isPlain });
      extension = new Map();
    }
    at = offset + Math.ceil(size / BLOCK) * BLOCK;
  }
  return entries;
}
