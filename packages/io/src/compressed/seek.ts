import type { Scan, Span } from "./scan.js";

/** In bytes. Over less than this, walking is quicker than halving. */
const SHORT_STRETCH = 1 << 14;

/** A frame at which decoding can begin, and the first sample that this gives. */
export interface SeekPoint {
  readonly offset: number;
  readonly sample: number;
}

/**
 * Makes a search for the last seek point at or before a sample, by bisecting bytes [start, end).
 * `sampleOf` is undefined for a frame at which decoding cannot begin.
 */
export function seeker<Frame>(
  scan: Scan<Frame>,
  start: number,
  end: number,
  sampleOf: (frame: Frame) => number | undefined,
): (sample: number) => Promise<SeekPoint | undefined> {
  async function* pointsIn(from: number, to: number) {
    for await (const frame of scan(from, to)) {
      const sample = sampleOf(frame);
      if (sample !== undefined) yield { offset: frame.offset, sample };
    }
  }
  // Searches for samples that are close to each other share all but their last probes.
  const probes = new Map<number, SeekPoint | undefined>();
  async function probe(from: number, to: number) {
    if (!probes.has(from)) probes.set(from, (await pointsIn(from, to).next()).value ?? undefined);
    return probes.get(from);
  }
  return async (sample) => {
    let best: SeekPoint | undefined;
    let [low, high] = [start, end];
    while (high - low > SHORT_STRETCH) {
      const middle = Math.floor((low + high) / 2);
      const point = await probe(middle, high);
      if (point && point.sample <= sample) [best, low] = [point, middle];
      else high = middle;
    }
    for await (const point of pointsIn(best ? best.offset + 1 : low, high)) {
      if (point.sample > sample) break;
      best = point;
    }
    return best;
  };
}

/** The last intact frame in bytes [start, end) that `accepts` takes, searched from the end. */
export async function lastFrame<Frame>(
  scan: Scan<Frame>,
  start: number,
  end: number,
  accepts: (frame: Frame) => boolean = () => true,
): Promise<(Frame & Span) | undefined> {
  let last: (Frame & Span) | undefined;
  for (let to = end, step = SHORT_STRETCH; !last && to > start; to -= step, step *= 2) {
    for await (const frame of scan(Math.max(start, to - step), to)) {
      if (accepts(frame)) last = frame;
    }
  }
  return last;
}
