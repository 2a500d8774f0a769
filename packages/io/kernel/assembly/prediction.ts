export const HIGHEST_ORDER = 32;
/** By lag, the nearest first, as 64-bit integers. Those past the order are 0. */
export const WEIGHTS = memory.data(8 * HIGHEST_ORDER, 16);

function weight(lag: i32): i64 {
  return load<i64>(WEIGHTS + 8 * (lag - 1));
}

function term(sample: usize, lag: i32): i64 {
  return weight(lag) * (load<i32>(sample - 4 * lag) as i64);
}

function fourTerms(sample: usize, lag: i32): i64 {
  return inline.always(
    term(sample, lag + 3) + term(sample, lag + 2) + term(sample, lag + 1) + term(sample, lag),
  );
}

/** The four nearest samples stay in registers, as a load would wait for their stores. */
function predict(at: usize, end: usize, lags: i32, shift: i32): void {
  let a = load<i32>(at - 4) as i64;
  let b = load<i32>(at - 8) as i64;
  let c = load<i32>(at - 12) as i64;
  let d = load<i32>(at - 16) as i64;
  for (; at < end; at += 4) {
    let sum: i64 = 0;
    if (lags > 12) for (let lag = 13; lag <= lags; lag += 4) sum += fourTerms(at, lag);
    if (lags > 8) sum += inline.always(fourTerms(at, 9));
    if (lags > 4) sum += inline.always(fourTerms(at, 5));
    sum += weight(4) * d + weight(3) * c + weight(2) * b;
    d = c;
    c = b;
    b = a;
    a = (load<i32>(at) as i64) + ((sum + weight(1) * a) >> shift);
    store<i32>(at, a as i32);
  }
}

/** Adds to each residual in [at, end) what the `order` samples before it predict. */
export function addPrediction(at: usize, end: usize, order: i32, shift: i32): void {
  if (order === 0) return;
  if (order <= 4) inline.always(predict(at, end, 4, shift));
  else if (order <= 8) inline.always(predict(at, end, 8, shift));
  else inline.always(predict(at, end, order, shift));
}
