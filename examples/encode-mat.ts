// Just enough of MAT version 5 to give the examples files to read: columns of doubles.
const [INT8, INT32, UINT32, DOUBLE, MATRIX, DOUBLE_CLASS] = [1, 5, 6, 9, 14, 6];

const bytesOf = (array: ArrayBufferView) =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength);

function element(type: number, data: ArrayBufferView): Buffer {
  return Buffer.concat(
    [bytesOf(Uint32Array.of(type, data.byteLength)), bytesOf(data)],
    8 + 8 * Math.ceil(data.byteLength / 8),
  );
}

export function encodeMat(variables: Record<string, ArrayLike<number>>): Uint8Array {
  const matrices = Object.entries(variables).map(([name, values]) => {
    const parts = [
      element(UINT32, Uint32Array.of(DOUBLE_CLASS, 0)),
      element(INT32, Int32Array.of(values.length, 1)),
      element(INT8, Buffer.from(name)),
      element(DOUBLE, Float64Array.from(values)),
    ];
    return element(MATRIX, Buffer.concat(parts));
  });
  return Buffer.concat([
    Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\x00\x01IM`),
    ...matrices,
  ]);
}
