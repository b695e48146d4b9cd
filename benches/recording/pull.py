"""The peer of `record`: pull.py FILE. It pulls straight into an array, and writes that raw."""

import sys
from pathlib import Path

import numpy as np
import pylsl

inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", "probe", timeout=60)[0], max_buflen=10)
chunk = np.empty((3000, inlet.channel_count), np.float32)
with Path(sys.argv[1]).open("wb") as out:
    while True:
        _, stamps = inlet.pull_chunk(0.1, len(chunk), chunk)
        out.writelines([chunk[: len(stamps)].data, np.array(stamps).data])
