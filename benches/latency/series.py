"""Runs a program against the rig, and pools the delays of its triggers."""

import csv
import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyxdf
from rig import Floats, Rig

from table import SYNLOOP

HERE = Path(__file__).resolve().parent
# The peers get the level that synloop asks for. The rig is above, so that none delays its clock.
PEER_LEVEL, RIG_LEVEL = 40, 45
# A child would otherwise inherit the rig's priority.
NORMAL = ["chrt", "--other", "0"]
URGENT = ["chrt", "--fifo", str(PEER_LEVEL)]


def take_priority() -> bool:
    """Call before any outlet exists, so that liblsl's threads inherit the priority."""
    try:
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(RIG_LEVEL))
    except PermissionError:
        return False
    return True


@dataclass
class Series:
    delays_us: list[float] = field(default_factory=list)
    refused: int = 0
    real_time: bool = True

    def add(self, rig: Rig, causes: Floats) -> None:
        self.delays_us += rig.delays_us(causes)
        self.real_time &= rig.peer_was_real_time

    def percentile(self, percent: float) -> float:
        return float(np.percentile(self.delays_us, percent))

    def caveats(self) -> str:
        refused = f", {self.refused} refused" * (self.refused > 0)
        return refused + ", without real-time priority" * (not self.real_time)

    def run_synloop(self, experiment: str, rig: Rig, duration_s: int, *more: str) -> None:
        """Time the triggers of probe.yaml from their probes, and any others from their plan."""
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "run"
            command = [*NORMAL, str(SYNLOOP), "run", str(HERE / experiment), *more, "--arm"]
            command += ["--set", f"duration={duration_s} s", "--eeg", f"lsl:{rig.name}"]
            command += ["--port", f"pulsepal={rig.port}", "--out", str(out)]
            rig.serve(command, ends_itself=True)
            with (out / "pulses.tsv").open(encoding="utf-8", newline="") as file:
                rows = list(csv.DictReader(file, delimiter="\t"))
            (markers,), _ = pyxdf.load_xdf(
                out / "recording.xdf",
                select_streams=[{"name": "synloop-markers"}],
                synchronize_clocks=False,
                dejitter_timestamps=False,
            )
        fired = np.array([own["status"] == "fired" for own in rows])
        self.refused += int(np.sum(~fired))
        planned = markers["time_stamps"][np.ravel(markers["time_series"]) == "probe"]
        self.add(rig, (rig.probe_pushes() if experiment == "probe.yaml" else planned)[fired])

    def run_probes(self, rig: Rig, *more: str) -> None:
        duration_s = rig.warm_up_s + rig.seconds + 1
        self.run_synloop("probe.yaml", rig, duration_s, f"--rig={HERE / 'probe-rig.yaml'}", *more)
