"""Each job at its usual size and at ten times that, on simulated EEG and one thread."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np

from table import SYNLOOP, heading, row

SIZES, TRIES = (1, 10), 3
NAMES = "Oz O1 O2 Pz P3 P4 Cz C3 C4 Fz F3 F4 T7 T8 Fp1 Fp2"
# A child's peak counts from its parent's memory, so a small program stands between.
MEASURE = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"""


def write_eeg(folder: Path, channels: int, rate: int, seconds: int) -> None:
    """Noise and alpha as eeg.vhdr. Each second has a marker, and a wave follows every other."""
    random, times = np.random.default_rng(1), np.arange(rate) / rate
    wave = np.outer(np.exp(-(((times - 0.3) / 0.05) ** 2)), random.normal(0, 2, channels))
    with (folder / "eeg.eeg").open("wb") as out:
        for second in range(seconds):
            alpha = 20 * np.sin(2 * np.pi * 10.3 * (second + times))[:, None]
            noise = 10 * random.standard_normal((rate, channels), np.float32)
            out.write((noise + alpha + second % 2 * wave).astype("<f4").tobytes())
    labels = (NAMES.split() + [f"E{at}" for at in range(channels)])[:channels]
    (folder / "eeg.vhdr").write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=eeg.eeg\n"
        "MarkerFile=eeg.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
        f"NumberOfChannels={channels}\nSamplingInterval={1e6 / rate}\n"
        "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n"
        + "".join(f"Ch{at}={label},,1,uV\n" for at, label in enumerate(labels, 1))
    )
    (folder / "eeg.vmrk").write_text(
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
        + "".join(f"Mk{at + 1}=Stimulus,{at % 2},{at * rate + 1},1,0\n" for at in range(seconds))
    )


def cost(folder: Path, command: str) -> list[float]:
    """Seconds of processor time, and the most memory in MiB."""
    words = [sys.executable, "-S", "-c", MEASURE, str(SYNLOOP), *command.split()]
    environment = {**os.environ, "RAYON_NUM_THREADS": "1"}
    done = subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command}\n{done.stderr}")
    return [float(own) for own in done.stdout.split()]


def compare(what: str, prepare: Callable[[Path, int], None], commands: dict[str, str]) -> None:
    """In a command, {blocks} is ten times the size."""
    costs = np.zeros((TRIES, len(commands), 2, 2))
    with tempfile.TemporaryDirectory() as root:
        for size in SIZES:
            (Path(root) / str(size)).mkdir()
            prepare(Path(root) / str(size), size)
        # The sizes take turns, since the machine's speed drifts.
        for attempt, which in product(range(TRIES), range(2)):
            with tempfile.TemporaryDirectory(dir=root) as folder:
                for file in (Path(root) / str(SIZES[which])).iterdir():
                    (Path(folder) / file.name).hardlink_to(file)
                lines = (own.format(blocks=10 * SIZES[which]) for own in commands.values())
                costs[attempt, :, which] = [cost(Path(folder), line) for line in lines]
    for name, own in zip(commands, np.median(costs, axis=0), strict=True):
        (usual_s, usual_mib), (large_s, large_mib) = own
        times = f"{usual_s:.2f} s", f"{large_s:.2f} s", f"{large_s / usual_s:.1f}"
        row(what, name, *times, f"{usual_mib:.0f} MiB", f"{large_mib:.0f} MiB")


STREAMING = {
    "`process clean`": "process clean eeg.vhdr --out cleaned",
    "`run alpha-tms`": "run alpha-tms --simulate --fast --eeg eeg.vhdr --out run"
    " --set max_duration=11h --set max_pulses=100000",
    "`replay`": "replay run",
}
TRIALS = {
    "`run flanker`": "run flanker --simulate --fast --set blocks={blocks} --out run",
    "`train erp`": "train erp eeg.vhdr --positive 1 --negative 0",
}

if __name__ == "__main__":
    heading("Ten times the size", "Job", "", "Usual", "Tenfold", "Times", "Memory", "Tenfold")
    compare(
        "64 channels at 2 kHz, and 256 at 5 kHz; 2 min",
        lambda folder, size: write_eeg(folder, *((64, 2000) if size == 1 else (256, 5000)), 120),
        STREAMING,
    )
    compare(
        "1 h and 10 h; 16 channels at 250 Hz",
        lambda folder, size: write_eeg(folder, 16, 250, 3600 * size),
        STREAMING,
    )
    compare(
        "400 and 4,000 trials", lambda folder, size: write_eeg(folder, 16, 250, 400 * size), TRIALS
    )
