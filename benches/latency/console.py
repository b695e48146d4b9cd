"""The loop's delay with five clients of its console, one of them stalled, and with no console."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from rig import Rig, require_lsl_config
from series import HERE, NORMAL, Series, take_priority

from table import heading, row

SECONDS, ROUNDS = 30, 5


def watched(series: Series, seed: int) -> int:
    """Gives how many answers the clients got."""
    with tempfile.NamedTemporaryFile() as log:
        command = [*NORMAL, sys.executable, str(HERE / "clients.py"), log.name]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as clients:
            rig = Rig(SECONDS, seed)
            rig.log = Path(log.name)
            try:
                series.run_probes(rig, "--console=0")
                return int(clients.communicate(timeout=30)[0])
            finally:
                clients.kill()


if __name__ == "__main__":
    require_lsl_config()
    take_priority()
    alone, shown, answers = Series(), Series(), 0
    for seed in range(ROUNDS):
        alone.run_probes(Rig(SECONDS, seed))
        answers += watched(shown, seed)
    counts = f"{len(shown.delays_us)} triggers each{shown.caveats()}, {answers} answers"
    heading(f"The same with a console ({counts})", "", "Five clients", "No console", "Ratio")
    for what, percent, aim in (("Median", 50, ""), ("99th percentile", 99, " (aim 1.2)")):
        own, floor = shown.percentile(percent), alone.percentile(percent)
        row(what, f"{own:.0f} µs", f"{floor:.0f} µs", f"{own / floor:.2f}{aim}")
    # A burst of noise on the machine shows as one round that is far from the others.
    rounds = [np.array_split(np.array(own.delays_us), ROUNDS) for own in (shown, alone)]
    tails = [", ".join(f"{np.percentile(part, 99):.0f}" for part in own) for own in rounds]
    row("The same, in each fifth", *(f"{own} µs" for own in tails), "")
