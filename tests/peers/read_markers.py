"""Collect the markers of an LSL string stream, with the stamps that the sender gave them."""

import argparse
import contextlib
import sys
import time

import pylsl
from pylsl.util import LostError

from common import print_json, require_lsl_config

RESOLVE_TIMEOUT = 20.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--name", required=True)
    parser.add_argument("--seconds", type=float, required=True, help="longest time to listen")
    args = parser.parse_args()
    require_lsl_config()

    found = pylsl.resolve_byprop("name", args.name, timeout=RESOLVE_TIMEOUT)
    info = next((i for i in found if i.channel_format() == pylsl.cf_string), None)
    if info is None:
        sys.exit(f"found no string stream named {args.name!r}")

    # With recovery on, the inlet would wait for a finished sender to return.
    inlet = pylsl.StreamInlet(info, recover=False)
    markers = []
    deadline = time.monotonic() + args.seconds
    with contextlib.suppress(LostError):
        while (left := deadline - time.monotonic()) > 0:
            # One at a time: losing the stream would discard a half-filled chunk.
            sample, stamp = inlet.pull_sample(timeout=min(left, 0.1))
            if sample is not None:
                markers.append({"text": sample[0], "stamp": stamp})
    print_json({"type": info.type(), "markers": markers})


if __name__ == "__main__":
    main()
