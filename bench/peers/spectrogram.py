"""scipy's times, in ms, for the spectrogram benchmark. Arguments: the window, nfft and the runs."""
import json
import sys
import time

import numpy as np
import scipy.signal

window = ("kaiser", 20) if sys.argv[1] == "kaiser" else sys.argv[1]
samples = np.random.default_rng(1).random(60 * 48000, dtype=np.float32) - 0.5


def decibels():
    power = scipy.signal.spectrogram(
        samples, 48000, window, 1024, 768, int(sys.argv[2]), detrend=False, scaling="spectrum"
    )[2]
    # Left in scipy's own memory order: a row-major copy would only add to its time.
    return 10 * np.log10(np.maximum(power, 1e-20))


times = []
for _ in range(int(sys.argv[3])):
    start = time.perf_counter()
    decibels()
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"version": scipy.__version__, "times": times}))
