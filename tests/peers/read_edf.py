"""Describe an EDF or BDF file as MNE reads it, in microvolts."""

import argparse
from pathlib import Path

from common import load_edf, print_json, rms


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    eeg = load_edf(parser.parse_args().file)
    print_json(
        {
            "labels": eeg.labels,
            "rate": eeg.rate,
            "samples": len(eeg.microvolts),
            "rms": rms(eeg.microvolts),
            "first": eeg.microvolts[0].tolist(),
        }
    )


if __name__ == "__main__":
    main()
