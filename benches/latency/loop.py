"""How soon, and how punctually, a trigger reaches the serial port.

The port is a pseudo-terminal, so the delays of USB and of the device are not included.
"""

import os
import sys

from rig import Rig, require_lsl_config, running
from series import HERE, NORMAL, URGENT, Series, take_priority

from table import BUILD, heading, row

SECONDS, ROUNDS = 15, 4


def immediate(priority: list[str]) -> None:
    bare = str(BUILD / "examples/bare_loop")
    programs = {
        "python": [sys.executable, str(HERE / "autoregressive.py")],
        "library": [bare, "library"],
        "socket": [bare, "socket"],
    }
    ours, others = Series(), {name: Series() for name in programs}
    for seed in range(ROUNDS):
        ours.run_probes(Rig(SECONDS, seed))
        for name, program in programs.items():
            rig = Rig(SECONDS, seed, warm_up_s=2)
            rig.serve([*priority, *program, rig.name, rig.port], ends_itself=False)
            others[name].add(rig, rig.probe_pushes())
    title = f"From a sample to a trigger ({len(ours.delays_us)} each{ours.caveats()})"
    heading(title, "", "synloop", "Python", "Bare loop", "Floor", "Ratio")
    for what, percent in (("Median", 50), ("99th percentile", 99)):
        own, *theirs = (series.percentile(percent) for series in [ours, *others.values()])
        aims = (" (aim 0.33)", " (aim 1.3)", " (goal 1.1)") if percent == 50 else ("",) * 3
        names = ("Python", "the bare loop", "the floor")
        ratios = [f"{own / us:.2f} of {n}{a}" for us, n, a in zip(theirs, names, aims, strict=True)]
        row(what, *(f"{us:.0f} µs" for us in (own, *theirs)), "; ".join(ratios))


def scheduled() -> None:
    core = str(max(os.sched_getaffinity(0)))
    busy = [*NORMAL, "taskset", "--cpu-list", core, sys.executable, "-c", "while True: pass"]
    idle, loaded = Series(), Series()
    idle.run_synloop("scheduled.yaml", Rig(30, 0), 30)
    with running(busy):
        loaded.run_synloop("scheduled.yaml", Rig(30, 0), 30)
    heading("From a planned moment to its trigger", "", "Median", "99th percentile", "Worst")
    for what, own in (("Idle", idle), ("One core loaded", loaded)):
        figures = (f"{own.percentile(percent):.0f} µs" for percent in (50, 99, 100))
        row(f"{what} ({len(own.delays_us)}{own.caveats()})", *figures)


if __name__ == "__main__":
    require_lsl_config()
    immediate(URGENT if take_priority() else NORMAL)
    scheduled()
