import { TfmError } from "./errors.js";
import { quote } from "./wording.js";

/** MurmurHash3's 32-bit finalizer: neighbouring inputs give unrelated outputs. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A Fisher-Yates shuffle. People rely on a seed's order, so it must never change. */
export function shuffledOrder(seed: number, length: number): number[] {
  if (!Number.isSafeInteger(seed)) {
    const message = `The seed is ${quote(seed)}. Give a whole number, such as the epoch.`;
    throw new TfmError("invalid-option", message);
  }
  let state = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32)));
  const order = Array.from({ length }, (_, index) => index);
  for (let last = length - 1; last > 0; last--) {
    state = (state + 0x9e3779b9) >>> 0;
    const pick = Math.floor((scramble(state) / 2 ** 32) * (last + 1));
    [order[last], order[pick]] = [order[pick]!, order[last]!];
  }
  return order;
}
