import { expect, test } from "vitest";
import { createFft, createWindow } from "../index.js";

test.each([1, 2, 7, 12, 16])("a transform of %i points is the direct sum", (size) => {
  const fft = createFft(size);
  const kept = fft(new Float64Array(size).fill(1));
  const real = Array.from({ length: Math.ceil(size / 2) }, (_, n) => Math.sin(n * n + 1));
  const imag = real.map((_, n) => Math.cos(3 * n));
  const found = fft(real, imag);
  for (let k = 0; k < size; k++) {
    const angle = (n) => (-2 * Math.PI * k * n) / size;
    const sum = (term) => real.reduce((total, _, n) => total + term(n, angle(n)), 0);
    expect(found.real[k]).toBeCloseTo(
      sum((n, a) => real[n] * Math.cos(a) - imag[n] * Math.sin(a)),
      10,
    );
    expect(found.imag[k]).toBeCloseTo(
      sum((n, a) => real[n] * Math.sin(a) + imag[n] * Math.cos(a)),
      10,
    );
  }
  expect(kept.real[0]).toBeCloseTo(size, 10);
});

test("a window is periodic, and adds up to 1", () => {
  createWindow("hann", 4).forEach((weight, n) =>
    expect(weight).toBeCloseTo([0, 0.25, 0.5, 0.25][n], 12),
  );
});

test.each([
  [() => createFft(0), "whole number from 1"],
  [() => createFft(2)([1, 2, 3]), "It got 3"],
  [() => createWindow("han", 4), '"hann"'],
  [() => createWindow("hann"), "length is NaN"],
])("misuse %# is refused", (call, words) => expect(call).toThrow(words));
