import { closeSync, openSync, read } from "node:fs";
import { stat } from "node:fs/promises";
import type { ByteSource, ReadInto } from "../byte-source.js";
import { TfmError } from "../errors.js";
import { fileError } from "./file-error.js";

/** Node refuses single reads of 2 GiB and more. */
const LONGEST_READ = 1 << 30;

/** Fills `bytes`, or their start, from `position` on, and gives how many it read. */
function readInto(descriptor: number, bytes: Uint8Array, position: number): Promise<number> {
  return new Promise((resolve, reject) => {
    read(descriptor, bytes, 0, Math.min(bytes.length, LONGEST_READ), position, (error, length) =>
      error ? reject(error) : resolve(length),
    );
  });
}

async function readRange(
  path: string,
  start: number,
  end: number,
  room?: Uint8Array,
): Promise<Uint8Array> {
  const length = Math.max(0, end - start);
  const bytes = room && room.length >= length ? room.subarray(0, length) : new Uint8Array(length);
  // Only the read goes to the thread pool: with every core busy, each trip there is a wait.
  const descriptor = openSync(path, "r");
  try {
    for (let filled = 0; filled < bytes.length;) {
      const bytesRead = await readInto(descriptor, bytes.subarray(filled), start + filled);
      if (bytesRead === 0) {
        const message = "The file became shorter while it was being read. Run again.";
        throw new TfmError("file-changed", message, { file: path });
      }
      filled += bytesRead;
    }
  } finally {
    closeSync(descriptor);
  }
  return bytes;
}

/** A byte source over a file. It holds no descriptor between reads, so it needs no closing. */
export async function fileSource(path: string): Promise<ByteSource> {
  const explain = (cause: unknown): never => {
    throw fileError(cause, path);
  };
  const stats = await stat(path).catch(explain);
  if (!stats.isFile()) {
    const kind = stats.isDirectory() ? "a folder" : "a pipe or device";
    throw new TfmError("not-a-file", `This is ${kind}. Name a file.`, { file: path });
  }
  const read: ReadInto = (start, end, room) =>
    readRange(path, start, Math.min(end, stats.size), room).catch(explain);
  return { name: path, size: stats.size, read };
}
