/** Bytes of one value in four lanes. */
export const VECTOR: usize = 16;
/** Bytes of a complex point: a vector of real parts, then one of imaginary parts. */
export const POINT: usize = 32;
/** Bytes of a complex factor that all lanes share: two floats. */
export const FACTOR: usize = 8;
/** Bytes of an entry in a table of places, which holds the address of each bin in turn. */
export const PLACE: usize = 4;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function realAt(point: usize): v128 {
  return v128.load(point);
}

export function imagAt(point: usize): v128 {
  return v128.load(point, VECTOR);
}

export function put(point: usize, re: v128, im: v128): void {
  v128.store(point, re);
  v128.store(point, im, VECTOR);
}

/** Stores (re + i·im) times the factor at `factor`. */
export function putProduct(point: usize, re: v128, im: v128, factor: usize): void {
  const c = v128.load32_splat(factor);
  const s = v128.load32_splat(factor, 4);
  v128.store(point, f32x4.sub(f32x4.mul(re, c), f32x4.mul(im, s)));
  v128.store(point, f32x4.add(f32x4.mul(re, s), f32x4.mul(im, c)), VECTOR);
}

/** As putProduct. `plain` says that the twiddle is 1. */
export function putTwiddled(point: usize, re: v128, im: v128, plain: bool, twiddle: usize): void {
  if (plain) inline.always(put(point, re, im));
  else inline.always(putProduct(point, re, im, twiddle));
}
