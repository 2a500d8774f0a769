/** A stream of numbers that its seed fixes. */
export interface Random {
  /** Uniform in [low, high). */
  between(low: number, high: number): number;
  /** A whole number from `low` to `high`, both included. */
  whole(low: number, high: number): number;
  /** Mean 0 and variance 1, close enough to Gaussian for noise. */
  noise(): number;
}

export function seededRandom(seed: number): Random {
  let counter = seed;
  // A counter in golden-ratio steps, through MurmurHash3's finaliser.
  const next = () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * next(),
    whole: (low, high) => low + Math.floor((high - low + 1) * next()),
    noise: () => 2 * (next() + next() + next()) - 3,
  };
}
