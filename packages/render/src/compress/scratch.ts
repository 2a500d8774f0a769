/** Larger buffers are not kept, so that one huge image does not hold memory for good. */
const MOST_KEPT_BYTES = 1 << 23;

/**
 * A source of one reused buffer, whose content is arbitrary and lasts until the next call.
 * Touching fresh memory would cost as much as compressing it.
 */
export function scratchBytes(): (length: number) => Uint8Array {
  let kept = new Uint8Array();
  return (length) => {
    if (length > MOST_KEPT_BYTES) return new Uint8Array(length);
    if (length > kept.length) kept = new Uint8Array(length);
    return kept.subarray(0, length);
  };
}

export const viewOf = (bytes: ArrayBufferView): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
