/** A claim about a spectrogram type or format. `run` throws if it does not hold. */
export type Check = readonly [claim: string, run: () => unknown];

export function ensure(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

/** Whether two lists have one length, and differ nowhere by more than `tolerance`. NaN never agrees. */
export function agree(a: ArrayLike<number>, b: ArrayLike<number>, tolerance: number): boolean {
  return (
    a.length === b.length && Array.from(a).every((value, i) => Math.abs(value - b[i]!) <= tolerance)
  );
}

export const bytesOf = (content: string | Uint8Array | readonly Uint8Array[]): number[] =>
  typeof content === "string"
    ? [...new TextEncoder().encode(content)]
    : [content].flat().flatMap((part) => [...part]);
