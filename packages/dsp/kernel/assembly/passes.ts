// Passes of a Stockham transform (decimation in frequency), which needs no reordering.
// A pass of radix r over r · groups · stride points reads input j of butterfly (g, q) at point
// q + stride · (g + j · groups), and writes output k at q + stride · (r · g + k), times a twiddle.
// `twiddles` holds r − 1 factors a group. Those of group 0 are all 1, and are skipped.
import { add, FACTOR, imagAt, mul, POINT, put, putProduct, realAt, sub } from "./lanes";

const SQRT_HALF = memory.data<f32>([Mathf.SQRT1_2]);

function putTwiddled(point: usize, re: v128, im: v128, group: usize, twiddle: usize): void {
  if (group === 0) inline.always(put(point, re, im));
  else inline.always(putProduct(point, re, im, twiddle));
}

export function radix2(
  from: usize,
  to: usize,
  groups: usize,
  stride: usize,
  twiddles: usize,
): void {
  const out = stride * POINT;
  const gap = groups * out;
  for (let group: usize = 0; group < groups; group++, to += out, twiddles += FACTOR) {
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const ar = realAt(from),
        ai = imagAt(from);
      const br = realAt(from + gap),
        bi = imagAt(from + gap);
      inline.always(put(to, add(ar, br), add(ai, bi)));
      inline.always(putTwiddled(to + out, sub(ar, br), sub(ai, bi), group, twiddles));
    }
  }
}

/** Transforms four points, and writes them `out` bytes apart. */
function butterfly4(
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
  cr: v128,
  ci: v128,
  dr: v128,
  di: v128,
  to: usize,
  out: usize,
  group: usize,
  twiddles: usize,
): void {
  const sumR = add(ar, cr),
    sumI = add(ai, ci);
  const difR = sub(ar, cr),
    difI = sub(ai, ci);
  const oddSumR = add(br, dr),
    oddSumI = add(bi, di);
  const oddDifR = sub(br, dr),
    oddDifI = sub(bi, di);
  inline.always(put(to, add(sumR, oddSumR), add(sumI, oddSumI)));
  inline.always(putTwiddled(to + out, add(difR, oddDifI), sub(difI, oddDifR), group, twiddles));
  inline.always(
    putTwiddled(to + 2 * out, sub(sumR, oddSumR), sub(sumI, oddSumI), group, twiddles + FACTOR),
  );
  inline.always(
    putTwiddled(to + 3 * out, sub(difR, oddDifI), add(difI, oddDifR), group, twiddles + 2 * FACTOR),
  );
}

export function radix4(
  from: usize,
  to: usize,
  groups: usize,
  stride: usize,
  twiddles: usize,
): void {
  const out = stride * POINT;
  const gap = groups * out;
  for (let group: usize = 0; group < groups; group++, to += 3 * out, twiddles += 3 * FACTOR) {
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const a = from,
        b = a + gap,
        c = b + gap,
        d = c + gap;
      inline.always(
        butterfly4(
          realAt(a),
          imagAt(a),
          realAt(b),
          imagAt(b),
          realAt(c),
          imagAt(c),
          realAt(d),
          imagAt(d),
          to,
          out,
          group,
          twiddles,
        ),
      );
    }
  }
}

/** As a last pass only, which has one group. Inputs j and j + 4 are added and subtracted first. */
export function radix8(from: usize, to: usize, stride: usize): void {
  const gap = stride * POINT;
  const far = gap << 2;
  const sqrtHalf = v128.load32_splat(SQRT_HALF);
  for (const end = from + gap; from < end; from += POINT, to += POINT) {
    const a = from,
      b = a + gap,
      c = b + gap,
      d = c + gap;
    inline.always(
      butterfly4(
        add(realAt(a), realAt(a + far)),
        add(imagAt(a), imagAt(a + far)),
        add(realAt(b), realAt(b + far)),
        add(imagAt(b), imagAt(b + far)),
        add(realAt(c), realAt(c + far)),
        add(imagAt(c), imagAt(c + far)),
        add(realAt(d), realAt(d + far)),
        add(imagAt(d), imagAt(d + far)),
        to,
        2 * gap,
        0,
        0,
      ),
    );
    // The differences are turned by 0, 1, 2 and 3 eighths of a circle.
    const br = sub(realAt(b), realAt(b + far)),
      bi = sub(imagAt(b), imagAt(b + far));
    const dr = sub(realAt(d + far), realAt(d)),
      di = sub(imagAt(d + far), imagAt(d));
    inline.always(
      butterfly4(
        sub(realAt(a), realAt(a + far)),
        sub(imagAt(a), imagAt(a + far)),
        mul(add(br, bi), sqrtHalf),
        mul(sub(bi, br), sqrtHalf),
        sub(imagAt(c), imagAt(c + far)),
        sub(realAt(c + far), realAt(c)),
        mul(sub(dr, di), sqrtHalf),
        mul(add(dr, di), sqrtHalf),
        to + gap,
        2 * gap,
        0,
        0,
      ),
    );
  }
}

/**
 * Any odd radix, as a direct transform on the sums and differences of inputs j and r − j, which
 * quarters the work. `roots` holds e^(2πi·jk/r) for k, then j, from 1 to (r − 1) / 2. `scratch`
 * takes r − 1 points.
 */
export function radixOdd(
  from: usize,
  to: usize,
  groups: usize,
  stride: usize,
  twiddles: usize,
  radix: usize,
  roots: usize,
  scratch: usize,
): void {
  const out = stride * POINT;
  const gap = groups * out;
  const half = radix >> 1;
  const scratchEnd = scratch + 2 * half * POINT;
  for (let group: usize = 0; group < groups; group++) {
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const firstR = realAt(from),
        firstI = imagAt(from);
      let totalR = firstR,
        totalI = firstI;
      let low = from + gap,
        high = from + (radix - 1) * gap;
      for (let pair = scratch; pair < scratchEnd; pair += 2 * POINT, low += gap, high -= gap) {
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
      inline.always(put(to, totalR, totalI));

      let root = roots;
      for (let k: usize = 1; k <= half; k++) {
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
        const mirror = radix - k;
        inline.always(
          putTwiddled(
            to + k * out,
            add(evenR, oddI),
            sub(evenI, oddR),
            group,
            twiddles + (k - 1) * FACTOR,
          ),
        );
        inline.always(
          putTwiddled(
            to + mirror * out,
            sub(evenR, oddI),
            add(evenI, oddR),
            group,
            twiddles + (mirror - 1) * FACTOR,
          ),
        );
      }
    }
    to += (radix - 1) * out;
    twiddles += (radix - 1) * FACTOR;
  }
}

/** Multiplies each point, or its conjugate, by its factor: the steps of Bluestein's method. */
export function multiply(points: usize, factors: usize, count: usize, conjugate: bool): void {
  for (const end = points + count * POINT; points < end; points += POINT, factors += FACTOR) {
    const im = imagAt(points);
    inline.always(putProduct(points, realAt(points), conjugate ? f32x4.neg(im) : im, factors));
  }
}
