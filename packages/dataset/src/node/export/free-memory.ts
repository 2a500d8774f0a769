import { MessageChannel, type MessagePort } from "node:worker_threads";

/** In bytes. A smaller array may share its buffer, and costs the collector little. */
const WORTH_FREEING = 1 << 16;

let nowhere: MessagePort | undefined;

/**
 * Empties arrays that nothing will read again, by sending their memory to a closed port. Left to the
 * collector, tiles' images and masks cause a full collection every few, for a tenth of an export's time.
 */
export function freeMemory(arrays: readonly ArrayBufferView[]): void {
  if (!nowhere) (nowhere = new MessageChannel().port1).close();
  const buffers = new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer));
  nowhere.postMessage(
    null,
    [...buffers].filter(({ byteLength }) => byteLength >= WORTH_FREEING),
  );
}
