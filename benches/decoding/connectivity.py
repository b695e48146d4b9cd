"""Time the online chain of Mullen et al. 2015 beside NumPy, on real EEG of 64 channels at 128 Hz.

It is ASR, cLORETA, ten regions, order 15 in 660 ms windows every 50 ms, sdDTF at 1-15 Hz, and
ProxConn on an epoch that ends at each window. The labels that train the model mean nothing.
"""

import json
import tempfile
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from common import Floats, load_output, write_eeg
from numpy_chain import Asr, connectivity, probabilities
from numpy_imaging import Loreta, Prior
from peers import nodes_s, ours, processed, real_eeg, regions_in, write_nodes
from table import SYNLOOP, best, heading, row

NODES = [
    "asr, directions: worst",
    "sources, regions: mullen",
    "connectivity, window: 660 ms, every: 50 ms, order: 15, measure: sddtf_undivided,"
    " frequencies: [1 Hz, 15 Hz], gives: spectra",
    "epochs, span: [-0.27 s, 1.27 s]",
    "proxconn",
]


def compare(name: str, folder: Path) -> None:
    eeg = real_eeg(name, 128, folder)
    write_eeg("eeg", eeg, [(256 + 140 * at, 1 + at % 2) for at in range(50)], folder)
    processed(NODES[:2], "regions", folder)
    write_nodes(NODES, folder)
    classes = ("--positive", "1", "--negative", "2")
    ours(SYNLOOP, "train", "own.yaml", "eeg.vhdr", *classes, "--out", "model.json", folder=folder)
    ours(
        SYNLOOP,
        "process",
        "model.json",
        "eeg.vhdr",
        "--set",
        "every=47ms",
        "--out",
        "all",
        folder=folder,
    )
    model = json.loads((folder / "model.json").read_text())
    asr = Asr(model["learned"][0]["matrices"])
    loreta = Loreta(Prior(eeg.labels, regions_in(folder / "regions")))

    def chain() -> tuple[Floats, Floats]:
        cleaned = asr(eeg.microvolts)
        blocks = cleaned[: len(cleaned) // 32 * 32].reshape(-1, 32, 64)
        windows = connectivity(np.hstack([loreta(own.T) for own in blocks]).T)
        return windows, probabilities(windows, model["classifier"])

    own_s, (theirs_s, (windows, chances)) = nodes_s(["model.json"], folder), best(chain)
    own = load_output(folder / "all")[1][: len(windows)]
    apart = np.linalg.norm(own[:, :1500] - windows[:, :1500]) / np.linalg.norm(windows[:, :1500])
    scores = np.genfromtxt(folder / "all/scores.tsv", skip_header=1, usecols=[3])[: len(chances)]
    differ = np.nanmax(np.abs(scores - chances[: len(scores)]))
    row(
        f"{name[:-4]}, {60 / own_s:.0f} times real time; "
        f"sdDTF {apart:.0e} apart, scores {differ:.0e}",
        *(f"{seconds:.3g} s" for seconds in (own_s, theirs_s, nodes_s([], folder))),
        f"{theirs_s / own_s:.1f} times NumPy (aim 5)",
    )


def main() -> None:
    heading("The ProxConn chain, for a minute of EEG")
    for name in ("S001R01.edf", "S002R02.edf"):
        with tempfile.TemporaryDirectory() as folder, threadpool_limits(1):
            compare(name, Path(folder))


if __name__ == "__main__":
    main()
