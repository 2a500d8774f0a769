/** Bytes that can be read by range. Parsers take these, and never touch a file system. */
export interface ByteSource {
  /** A path or file name, for messages and for finding companion files. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** Bytes [start, end), cut short only by the end of the source. Treat them as read-only. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** A byte source over bytes in memory. */
export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (start, end) => Promise.resolve(bytes.subarray(start, end)),
  };
}

/** A file's source also takes memory to read into, if that is large enough. Any other passes over it. */
export type ReadInto = (start: number, end: number, room?: Uint8Array) => Promise<Uint8Array>;
