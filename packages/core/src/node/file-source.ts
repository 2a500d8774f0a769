import { open, stat } from "node:fs/promises";
import type { ByteSource } from "../byte-source.js";
import { TfmError } from "../errors.js";
import { fileError } from "./file-error.js";

/** Node refuses single reads of 2 GiB and more. */
const LONGEST_READ = 1 << 30;

async function readRange(path: string, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, end - start));
  const handle = await open(path);
  try {
    for (let filled = 0; filled < bytes.length;) {
      const wanted = Math.min(bytes.length - filled, LONGEST_READ);
      const { bytesRead } = await handle.read(bytes, filled, wanted, start + filled);
      if (bytesRead === 0) {
        const message = "The file became shorter while it was being read. Run again.";
        throw new TfmError("file-changed", message, { file: path });
      }
      filled += bytesRead;
    }
  } finally {
    await handle.close();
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
  return {
    name: path,
    size: stats.size,
    read: (start, end) => readRange(path, start, Math.min(end, stats.size)).catch(explain),
  };
}
