"""A training set as an expert would script it with soundfile, scipy and Pillow.

Each of two processes reads its half in order, transforms a few columns at a time so that they stay
in the cache, and compresses with Huffman codes alone.

Arguments: the recording, its Raven table, the folder to write, png or npy, and the dB range's ends.
"""
import csv
import json
import multiprocessing
import os
import sys
import zlib

import numpy as np
import scipy.fft
import soundfile
from PIL import Image

WINDOW, HOP, COLUMNS = 1024, 256, 938
CACHED_COLUMNS = 67
OVERLAP = WINDOW - HOP
LIMITS = ["Begin Time (s)", "End Time (s)", "Low Freq (Hz)", "High Freq (Hz)"]

recording, table, out, kind = sys.argv[1:5]
low_db, high_db = map(float, sys.argv[5:7])
info = soundfile.info(recording)
hann = np.sin(np.pi * np.arange(WINDOW) / WINDOW) ** 2
window = (hann * np.sqrt(2) / hann.sum()).astype(np.float32)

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


def fill_with_db(values, samples):
    segments = np.lib.stride_tricks.sliding_window_view(samples, WINDOW)[::HOP]
    for column in range(0, COLUMNS, CACHED_COLUMNS):
        part = slice(column, column + CACHED_COLUMNS)
        spectra = scipy.fft.rfft(segments[part] * window, overwrite_x=True)
        power = np.square(spectra.real) + np.square(spectra.imag) + 1e-20
        values[:, part] = (10 * np.log10(power)).T


def write_tile(tile, values):
    first = tile * COLUMNS
    mask = np.zeros(values.shape, np.uint8)
    for box in np.flatnonzero((right > first) & (left < first + COLUMNS)):
        mask[bottom[box] : top[box], max(left[box] - first, 0) : right[box] - first] = indices[box]

    if kind == "npy":
        np.save(f"{out}/maps/{tile:06}.npy", values)
        np.save(f"{out}/masks/{tile:06}.npy", mask)
        return
    values -= low_db
    values *= 256 / (high_db - low_db)
    levels = np.clip(values, 0, 255, out=values).astype(np.uint8)
    Image.fromarray(levels[::-1]).save(
        f"{out}/maps/{tile:06}.png", compress_level=1, compress_type=zlib.Z_HUFFMAN_ONLY
    )
    Image.fromarray(mask[::-1]).save(f"{out}/masks/{tile:06}.png", compress_level=1)


def write_run(tiles):
    samples = np.zeros(OVERLAP + COLUMNS * HOP, np.float32)
    values = np.empty((WINDOW // 2 + 1, COLUMNS), np.float32)
    with soundfile.SoundFile(recording) as file:
        file.seek(tiles[0] * COLUMNS * HOP)
        file.read(out=samples[:OVERLAP])
        for tile in tiles:
            file.read(out=samples[OVERLAP:], fill_value=0)
            fill_with_db(values, samples)
            write_tile(tile, values)
            samples[:OVERLAP] = samples[-OVERLAP:]


if __name__ == "__main__":
    for folder in ["maps", "masks"]:
        os.makedirs(f"{out}/{folder}")
    tiles = -((WINDOW - HOP - info.frames) // (COLUMNS * HOP))
    with multiprocessing.Pool(2) as pool:
        pool.map(write_run, [range(tiles // 2), range(tiles // 2, tiles)])
    print(json.dumps({"tiles": tiles}))
