// Passes of a transform in place, by decimation in frequency. The bins end up in digit-reversed
// order, which costs nothing, since every later step finds them through a table.
// A pass of radix r works on blocks of r · stride points. Butterfly q of a block takes the points
// q + j · stride, and puts its outputs back there, each times a twiddle. `twiddles` holds r − 1
// factors for each q. Those of q = 0 are all 1, and are skipped.
import { add, FACTOR, imagAt, mul, POINT, put, putTwiddled, realAt, sub } from "./lanes";

const SQRT_HALF = memory.data<f32>([Mathf.SQRT1_2]);

/** As a last pass only, where the stride is 1. */
export function radix2(points: usize, count: usize): void {
  for (const end = points + count * POINT; points < end; points += 2 * POINT) {
    const ar = realAt(points),
      ai = imagAt(points);
    const br = realAt(points + POINT),
      bi = imagAt(points + POINT);
    inline.always(put(points, add(ar, br), add(ai, bi)));
    inline.always(put(points + POINT, sub(ar, br), sub(ai, bi)));
  }
}

/** Transforms four points, and writes them `gap` bytes apart. */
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
  gap: usize,
  plain: bool,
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
  inline.always(putTwiddled(to + gap, add(difR, oddDifI), sub(difI, oddDifR), plain, twiddles));
  inline.always(
    putTwiddled(to + 2 * gap, sub(sumR, oddSumR), sub(sumI, oddSumI), plain, twiddles + FACTOR),
  );
  inline.always(
    putTwiddled(to + 3 * gap, sub(difR, oddDifI), add(difI, oddDifR), plain, twiddles + 2 * FACTOR),
  );
}

function butterfly4At(a: usize, gap: usize, plain: bool, twiddles: usize): void {
  const b = a + gap,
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
      a,
      gap,
      plain,
      twiddles,
    ),
  );
}

export function radix4(points: usize, count: usize, stride: usize, twiddles: usize): void {
  const gap = stride * POINT;
  for (const end = points + count * POINT; points < end; points += gap << 2) {
    inline.always(butterfly4At(points, gap, true, 0));
    let factors = twiddles;
    for (let a = points + POINT; a < points + gap; a += POINT) {
      factors += 3 * FACTOR;
      inline.always(butterfly4At(a, gap, false, factors));
    }
  }
}

/** As a last pass only. The differences of inputs j and j + 4 are turned by j eighths of a circle. */
export function radix8(points: usize, count: usize): void {
  const sqrtHalf = v128.load32_splat(SQRT_HALF);
  const far = POINT << 2;
  for (const end = points + count * POINT; points < end; points += 8 * POINT) {
    const a = points,
      b = a + POINT,
      c = b + POINT,
      d = c + POINT;
    const ar = sub(realAt(a), realAt(a + far)),
      ai = sub(imagAt(a), imagAt(a + far));
    const br = sub(realAt(b), realAt(b + far)),
      bi = sub(imagAt(b), imagAt(b + far));
    const cr = sub(realAt(c + far), realAt(c)),
      ci = sub(imagAt(c), imagAt(c + far));
    const dr = sub(realAt(d + far), realAt(d)),
      di = sub(imagAt(d + far), imagAt(d));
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
        a,
        2 * POINT,
        true,
        0,
      ),
    );
    inline.always(
      butterfly4(
        ar,
        ai,
        mul(add(br, bi), sqrtHalf),
        mul(sub(bi, br), sqrtHalf),
        ci,
        cr,
        mul(sub(dr, di), sqrtHalf),
        mul(add(dr, di), sqrtHalf),
        b,
        2 * POINT,
        true,
        0,
      ),
    );
  }
}
