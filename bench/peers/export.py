"""A training set as one would script it with soundfile, scipy and Pillow, in two processes.

Arguments: the WAV file, its Raven table, the folder to write, png or npy, and the dB range's ends.
"""
import csv
import json
import multiprocessing
import os
import sys

import numpy as np
import scipy.signal
import soundfile
from PIL import Image

WINDOW, HOP, COLUMNS = 1024, 256, 938
SAMPLES = (COLUMNS - 1) * HOP + WINDOW
LIMITS = ["Begin Time (s)", "End Time (s)", "Low Freq (Hz)", "High Freq (Hz)"]

recording, table, out, kind = sys.argv[1:5]
low_db, high_db = map(float, sys.argv[5:7])
info = soundfile.info(recording)
window = scipy.signal.get_window("hann", WINDOW).astype(np.float32)

with open(table, newline="") as file:
    rows = list(csv.DictReader(file, delimiter="\t"))
classes = sorted({row["Species"] for row in rows})
indices = [classes.index(row["Species"]) + 1 for row in rows]
begin, end, low, high = np.array([[float(row[name]) for name in LIMITS] for row in rows]).T
# The pixels whose whole cell lies inside a box.
left = np.ceil((begin * info.samplerate - (WINDOW - HOP) / 2) / HOP).astype(int)
right = np.floor((end * info.samplerate - (WINDOW - HOP) / 2) / HOP).astype(int)
bottom = np.ceil(low * WINDOW / info.samplerate + 0.5).astype(int)
top = np.floor(high * WINDOW / info.samplerate + 0.5).astype(int)


def write_tile(tile):
    first = tile * COLUMNS
    samples, rate = soundfile.read(recording, SAMPLES, first * HOP, dtype="float32", fill_value=0)
    values = scipy.signal.spectrogram(
        samples, rate, window, noverlap=WINDOW - HOP, detrend=False, scaling="spectrum"
    )[2]
    np.log10(np.maximum(values, 1e-20, out=values), out=values)
    mask = np.zeros(values.shape, np.uint8)
    for box in np.flatnonzero((right > first) & (left < first + COLUMNS)):
        mask[bottom[box] : top[box], max(left[box] - first, 0) : right[box] - first] = indices[box]

    if kind == "npy":
        values *= 10
        np.save(f"{out}/maps/{tile:06}.npy", values)
        np.save(f"{out}/masks/{tile:06}.npy", mask)
        return
    values -= low_db / 10
    values *= 2560 / (high_db - low_db)
    levels = np.clip(values, 0, 255, out=values).astype(np.uint8)
    Image.fromarray(levels[::-1]).save(f"{out}/maps/{tile:06}.png")
    Image.fromarray(mask[::-1]).save(f"{out}/masks/{tile:06}.png")


if __name__ == "__main__":
    for folder in ["maps", "masks"]:
        os.makedirs(f"{out}/{folder}")
    tiles = -((WINDOW - HOP - info.frames) // (COLUMNS * HOP))
    with multiprocessing.Pool(2) as pool:
        pool.map(write_tile, range(tiles), chunksize=4)
    print(json.dumps({"tiles": tiles}))
