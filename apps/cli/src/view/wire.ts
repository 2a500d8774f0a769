// Messages on a stream of bytes: two lengths, JSON, and the typed arrays that the JSON points into.

const ARRAYS = { Uint8Array, Int16Array, Uint32Array, Float32Array, Float64Array };
const HEADER = 8;

interface ArrayPlace {
  readonly typedArray: keyof typeof ARRAYS;
  readonly at: number;
  readonly bytes: number;
}

export function encodeMessage(message: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  let length = 0;
  const json = JSON.stringify(message, (_, value: unknown) => {
    // JSON has no infinity.
    if (value === Infinity) return Number.MAX_VALUE;
    if (!ArrayBuffer.isView(value)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice());
    const typedArray = (value as Uint8Array)[Symbol.toStringTag];
    return {
      typedArray,
      at: (length += value.byteLength) - value.byteLength,
      bytes: value.byteLength,
    };
  });
  const text = new TextEncoder().encode(json);
  return [new Uint8Array(Uint32Array.of(text.length, length).buffer), text, ...arrays];
}

/** Gives the function that takes the stream piece by piece. */
export function messageReader(receive: (message: unknown) => void): (piece: Uint8Array) => void {
  let wanted = new Uint8Array(HEADER);
  let filled = 0;
  let textLength: number | undefined;

  function complete(bytes: Uint8Array<ArrayBuffer>): void {
    const start = textLength;
    const [text = 0, arrays = 0] = start === undefined ? new Uint32Array(bytes.buffer) : [];
    textLength = start === undefined ? text : undefined;
    wanted = new Uint8Array(start === undefined ? text + arrays : HEADER);
    filled = 0;
    if (start === undefined) return;
    const revive = (_: string, value: Partial<ArrayPlace> | null) =>
      value?.typedArray
        ? new ARRAYS[value.typedArray](
            bytes.buffer.slice(start + value.at!, start + value.at! + value.bytes!),
          )
        : value;
    receive(JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)), revive));
  }

  return (piece) => {
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, at + wanted.length - filled);
      wanted.set(part, filled);
      at += part.length;
      if ((filled += part.length) === wanted.length) complete(wanted);
    }
  };
}
