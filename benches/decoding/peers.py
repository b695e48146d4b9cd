"""What the comparisons share. Each uses one thread."""

import os
import subprocess
from pathlib import Path

import mne
import numpy as np

from common import Eeg, Floats, load_output, write_eeg
from heads import TEMPLATE, Indices
from table import BUILD, DATA, SYNLOOP


def ours(*command: str | Path, folder: Path) -> str:
    environment = {**os.environ, "RAYON_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    return done.stdout.decode()


def real_eeg(name: str, rate: float, folder: Path) -> Eeg:
    """A minute of 64 channels from eegmmidb, high-passed, and saved there as eeg.vhdr."""
    mne.set_log_level("ERROR")
    raw = mne.io.read_raw_edf(DATA / "rest/eegmmidb" / name, preload=True).filter(1, None)
    raw.crop(0, 60, include_tmax=False).resample(rate)
    spelled = {own.lower(): own for own in TEMPLATE.electrodes}
    labels = [spelled[own.strip(".").lower()] for own in raw.ch_names]
    eeg = Eeg(labels, rate, raw.get_data().T * 1e6)
    write_eeg("eeg", eeg, folder=folder)
    return eeg


def nodes_s(nodes: list[str], folder: Path) -> float:
    """The least seconds that they take for eeg.vhdr, without their calibration."""
    return float(ours(BUILD / "examples/nodes", "eeg.vhdr", *nodes, folder=folder))


def write_nodes(nodes: list[str], folder: Path) -> None:
    lines = "".join(f"  - {{node: {own}}}\n" for own in nodes)
    (folder / "own.yaml").write_text(f"format: 1\nname: own\nnodes:\n{lines}")


def processed(nodes: list[str], name: str, folder: Path) -> Floats:
    write_nodes(nodes, folder)
    ours(SYNLOOP, "process", "own.yaml", "eeg.vhdr", "--out", name, folder=folder)
    return load_output(folder / name)[1]


def regions_in(result: Path) -> list[Indices]:
    rows = np.loadtxt(result / "region_sources.tsv", dtype=str, skiprows=1, usecols=(0, 1))
    return [rows[rows[:, 0] == own, 1].astype(np.intp) for own in dict.fromkeys(rows[:, 0])]
