"""The strongest Python peer of the stft benchmark: frames in blocks that stay in the cache.

Arguments and output are those of fftw.c. The FFT is scipy's, as numpy's own works in doubles.
"""
import json
import sys
import time

import numpy as np
import scipy.fft

points, runs = int(sys.argv[1]), int(sys.argv[4])
is_complex, reused = sys.argv[2] == "complex", sys.argv[3] == "reused"
BLOCK = (2**15 if is_complex else 2**16) // points

random = np.random.default_rng(1)
samples = random.random(60 * 48000 * (2 if is_complex else 1), dtype=np.float32) - 0.5
if is_complex:
    samples = samples.view(np.complex64)
window = np.sin(np.pi * np.arange(points) / points) ** 2 / (points / 2)
window = (window * (1 if is_complex else np.sqrt(2))).astype(samples.dtype)
frames = np.lib.stride_tricks.sliding_window_view(samples, points)[:: points // 4]
shape = (len(frames), points if is_complex else points // 2 + 1)
transform = scipy.fft.fft if is_complex else scipy.fft.rfft


def fill(decibels):
    for first in range(0, len(frames), BLOCK):
        parts = transform(frames[first : first + BLOCK] * window, overwrite_x=True).view(np.float32)
        parts *= parts
        block = decibels[first : first + BLOCK]
        np.add(parts[:, ::2], parts[:, 1::2], out=block)
        np.log10(np.maximum(block, 1e-20, out=block), out=block)
        block *= 10


times, result = [], None
for _ in range(runs):
    if not reused:
        result = None
    start = time.perf_counter()
    if result is None:
        result = np.empty(shape, np.float32)
    fill(result)
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"version": np.__version__, "times": times, "mean": float(result.mean(dtype=float))}))
