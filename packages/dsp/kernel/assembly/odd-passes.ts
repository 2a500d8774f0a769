// Passes (see passes.ts) of odd radices. They work on the sums and differences of inputs j and −j,
// which quarters the work: outputs k and −k are `even` ∓ i · `odd`, where `even` weighs the sums
// with cosines, and `odd` the differences with sines.
import { add, FACTOR, imagAt, mul, POINT, put, putTwiddled, realAt, sub } from "./lanes";

const THIRD_OF_A_CIRCLE = memory.data<f32>([-0.5, 0.8660254]);

/** Stores outputs k and r − k of the butterfly at `at`. */
function putMirrored(
  evenR: v128,
  evenI: v128,
  oddR: v128,
  oddI: v128,
  at: usize,
  gap: usize,
  k: usize,
  mirror: usize,
  plain: bool,
  twiddles: usize,
): void {
  const forK = twiddles + (k - 1) * FACTOR,
    forMirror = twiddles + (mirror - 1) * FACTOR;
  inline.always(putTwiddled(at + k * gap, add(evenR, oddI), sub(evenI, oddR), plain, forK));
  inline.always(
    putTwiddled(at + mirror * gap, sub(evenR, oddI), add(evenI, oddR), plain, forMirror),
  );
}

export function radix3(points: usize, count: usize, stride: usize, twiddles: usize): void {
  const gap = stride * POINT;
  const cos = v128.load32_splat(THIRD_OF_A_CIRCLE),
    sin = v128.load32_splat(THIRD_OF_A_CIRCLE, 4);
  for (const end = points + count * POINT; points < end; points += 3 * gap) {
    let factors = twiddles;
    for (let at = points; at < points + gap; at += POINT, factors += 2 * FACTOR) {
      const ar = realAt(at),
        ai = imagAt(at);
      const br = realAt(at + gap),
        bi = imagAt(at + gap);
      const cr = realAt(at + 2 * gap),
        ci = imagAt(at + 2 * gap);
      const sumR = add(br, cr),
        sumI = add(bi, ci);
      const evenR = add(ar, mul(cos, sumR)),
        evenI = add(ai, mul(cos, sumI));
      const oddR = mul(sin, sub(br, cr)),
        oddI = mul(sin, sub(bi, ci));
      inline.always(put(at, add(ar, sumR), add(ai, sumI)));
      inline.always(putMirrored(evenR, evenI, oddR, oddI, at, gap, 1, 2, at === points, factors));
    }
  }
}

/**
 * Any odd radix r, as a direct transform. Only j from 1 to `pairs` is read, and j counts from input
 * `centre`: a first pass can so leave out the zero padding, and only phases change.
 * `roots` holds e^(2πi·jk/r) for k from 1 to (r − 1) / 2, and within it each j. `scratch` takes two
 * points a pair. Two k at a time would save loads, but V8 then runs out of registers.
 */
export function radixOdd(
  points: usize,
  count: usize,
  stride: usize,
  twiddles: usize,
  radix: usize,
  centre: usize,
  pairs: usize,
  roots: usize,
  scratch: usize,
): void {
  const gap = stride * POINT;
  const beforeCentre = ((centre === 0 ? radix : centre) - 1) * gap;
  const scratchEnd = scratch + 2 * pairs * POINT;
  for (const end = points + count * POINT; points < end; points += radix * gap) {
    let factors = twiddles;
    for (let at = points; at < points + gap; at += POINT, factors += (radix - 1) * FACTOR) {
      let low = at + centre * gap,
        high = at + beforeCentre;
      const firstR = realAt(low),
        firstI = imagAt(low);
      let totalR = firstR,
        totalI = firstI;
      for (let pair = scratch; pair < scratchEnd; pair += 2 * POINT, high -= gap) {
        low += gap;
        const ar = realAt(low),
          ai = imagAt(low);
        const br = realAt(high),
          bi = imagAt(high);
        const sumR = add(ar, br),
          sumI = add(ai, bi);
        inline.always(put(pair, sumR, sumI));
        inline.always(put(pair + POINT, sub(ar, br), sub(ai, bi)));
        totalR = add(totalR, sumR);
        totalI = add(totalI, sumI);
      }
      inline.always(put(at, totalR, totalI));

      const plain = at === points;
      let root = roots;
      for (let k: usize = 1, mirror = radix - 1; k < mirror; k++, mirror--) {
        let evenR = firstR,
          evenI = firstI;
        let oddR = f32x4.splat(0),
          oddI = oddR;
        for (let pair = scratch; pair < scratchEnd; pair += 2 * POINT, root += FACTOR) {
          const cos = v128.load32_splat(root),
            sin = v128.load32_splat(root, 4);
          evenR = add(evenR, mul(cos, v128.load(pair)));
          evenI = add(evenI, mul(cos, v128.load(pair, 16)));
          oddR = add(oddR, mul(sin, v128.load(pair, 32)));
          oddI = add(oddI, mul(sin, v128.load(pair, 48)));
        }
        inline.always(putMirrored(evenR, evenI, oddR, oddI, at, gap, k, mirror, plain, factors));
      }
    }
  }
}
