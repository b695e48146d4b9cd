"""Describe an XDF file as pyxdf reads it, with the warnings that pyxdf gives."""

import argparse
import logging
from pathlib import Path
from typing import Any

import pyxdf

from common import print_json, rms


class Warnings(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def children(element: Any, tag: str) -> list[Any]:
    """pyxdf gives an XML element as a dict of lists, as its text, or as None if empty."""
    return element.get(tag, []) if isinstance(element, dict) else []


def child(element: Any, tag: str) -> Any:
    return next(iter(children(element, tag)), None) or ""


def describe(stream: dict[str, Any]) -> dict[str, object]:
    info, values = stream["info"], stream["time_series"]
    stamps = stream["time_stamps"].tolist()
    channels = children(child(child(info, "desc"), "channels"), "channel")
    is_text = child(info, "channel_format") == "string"
    return {
        "name": child(info, "name"),
        "type": child(info, "type"),
        "format": child(info, "channel_format"),
        "rate": float(child(info, "nominal_srate")),
        "labels": [child(channel, "label") for channel in channels],
        "units": [child(channel, "unit") for channel in channels],
        "samples": len(stamps),
        "first_stamp": stamps[0] if stamps else None,
        "last_stamp": stamps[-1] if stamps else None,
        "clock_offsets": len(stream["clock_times"]),
        "has_footer": "footer" in stream,
        "rms": [] if is_text else rms(values),
        "texts": [sample[0] for sample in values] if is_text else [],
        "stamps": stamps if is_text else [],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    args = parser.parse_args()

    warnings = Warnings()
    logging.getLogger("pyxdf").addHandler(warnings)
    # Dejittering would hide wrong stamps and short gaps.
    streams, _ = pyxdf.load_xdf(args.file, synchronize_clocks=True, dejitter_timestamps=False)
    print_json({"warnings": warnings.messages, "streams": [describe(s) for s in streams]})


if __name__ == "__main__":
    main()
