// The class names that Ultralytics stores in an ONNX file, which the runtime does not give out.

/** Fields of onnx.proto: ModelProto.metadata_props, and the key and value of each. */
const [METADATA, KEY, VALUE] = [14, 1, 2];

/** The fields of a protobuf message that hold bytes. It stops at anything that it cannot read. */
function* byteFields(bytes: Uint8Array): Generator<[field: number, content: Uint8Array]> {
  let at = 0;
  function varint(): number {
    let value = 0;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      value += (bytes[at]! & 127) * scale;
      if (bytes[at++]! < 128) break;
    }
    return value;
  }
  while (at < bytes.length) {
    const tag = varint();
    if (tag % 8 !== 0 && tag % 8 !== 2) return;
    const value = varint();
    if (tag % 8 === 2) yield [Math.floor(tag / 8), bytes.subarray(at, (at += value))];
  }
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

const unescaped = (literal: string) =>
  literal.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U[\da-f]{8}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );

/** From a Python literal such as `{0: 'owl', 1: "Bewick's wren"}`. Undefined if the model has none. */
export function classNamesOf(model: Uint8Array): string[] | undefined {
  const decoder = new TextDecoder();
  for (const [field, entry] of byteFields(model)) {
    const parts = new Map(field === METADATA ? byteFields(entry) : []);
    if (decoder.decode(parts.get(KEY)) !== "names") continue;
    const items = decoder
      .decode(parts.get(VALUE))
      .matchAll(/\d+"?: (?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/g);
    const names = Array.from(items, ([, single, double]) => unescaped(single ?? double!));
    return names.length > 0 ? names : undefined;
  }
  return undefined;
}
