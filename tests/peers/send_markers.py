"""Publish numeric markers on LSL, each stamped a little before it is sent."""

import argparse
import sys
import time

import pylsl

from common import print_json, require_lsl_config


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--name", required=True)
    parser.add_argument("--listen", required=True, help="the stream that answers them")
    parser.add_argument("markers", type=float, nargs="+")
    args = parser.parse_args()
    require_lsl_config()

    outlet = pylsl.StreamOutlet(pylsl.StreamInfo(args.name, "Markers", 1, 0, "float32", args.name))
    if not outlet.wait_for_consumers(30):
        sys.exit(f"nothing subscribed to {args.name!r}")
    answers = pylsl.resolve_byprop("name", args.listen, timeout=20)[0]
    inlet = pylsl.StreamInlet(answers, recover=False)
    inlet.open_stream(10)
    # The run begins once it has measured our clock.
    time.sleep(3)
    stamps: list[float] = []
    heard: list[int] = []
    for marker in args.markers:
        stamps.append(pylsl.local_clock() - 0.05)
        outlet.push_sample([marker], stamps[-1])
        sample, _ = inlet.pull_sample(timeout=1)
        heard.extend(sample or [])
    print_json({"stamps": stamps, "heard": heard})


if __name__ == "__main__":
    main()
