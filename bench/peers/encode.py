"""Replaces a WAV file with one in the format that the second path's extension names."""
import json
import os
import sys

import soundfile

source, target = sys.argv[1:3]
with soundfile.SoundFile(source) as wav, soundfile.SoundFile(target, "w", wav.samplerate, 1) as file:
    for block in wav.blocks(1 << 16, dtype="int16"):
        file.write(block)
os.remove(source)
print(json.dumps(target))
