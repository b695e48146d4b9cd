"""Measure how far each fired pulse was from the target phase; positive is late.

The true phase is that of the 8-13 Hz band, filtered both ways over the whole recording.
It is 0 degrees at the peak.
"""

import argparse
import csv
import sys
from pathlib import Path

import numpy as np
from scipy import signal

from common import load_edf, print_json


def plain(label: str) -> str:
    return label.lower().removeprefix("eeg ").rstrip(".")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edf", type=Path)
    parser.add_argument("--channel", required=True)
    parser.add_argument("--pulses", type=Path, required=True)
    parser.add_argument("--target", type=float, default=0.0, metavar="DEG")
    args = parser.parse_args()

    eeg = load_edf(args.edf)
    names = [plain(label) for label in eeg.labels]
    if plain(args.channel) not in names:
        sys.exit(f"no channel {args.channel!r} among {', '.join(eeg.labels)}")
    trace = eeg.microvolts[:, names.index(plain(args.channel))]

    with args.pulses.open(newline="", encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        onsets = [float(row["onset"]) for row in rows if row["status"] == "fired"]
    for onset in onsets:
        if not 0 <= onset <= len(trace) / eeg.rate:
            sys.exit(f"the pulse at {onset} s is outside the recording")

    band = signal.butter(2, [8, 13], btype="bandpass", fs=eeg.rate, output="sos")
    phase = np.unwrap(np.angle(signal.hilbert(signal.sosfiltfilt(band, trace))))
    # Interpolated, because at 160 Hz the nearest sample can be 11 degrees away.
    at_pulses = np.degrees(np.interp(onsets, np.arange(len(trace)) / eeg.rate, phase))
    errors = (at_pulses - args.target + 180) % 360 - 180
    print_json({"onsets": onsets, "errors_deg": errors.tolist()})


if __name__ == "__main__":
    main()
