"""csv.DictReader's times, in ms, for a Raven table. Arguments: its path and the runs."""
import csv
import json
import sys
import time

LIMITS = ["Begin Time (s)", "End Time (s)", "Low Freq (Hz)", "High Freq (Hz)"]


def read():
    rows = []
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            for name in LIMITS:
                row[name] = float(row[name])
            rows.append(row)
    return len(rows)


times = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    count = read()
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"rows": count, "times": times}))
