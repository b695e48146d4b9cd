"""Time ASR beside meegkit, and `train` beside scikit-learn with pyRiemann, on one thread each.

Each figure is the best of three runs. Python's imports are not counted; synloop's start is.
"""

import json
import tempfile
import time
from functools import partial
from pathlib import Path

import mne
import numpy as np
from meegkit.asr import ASR
from pyriemann.estimation import XdawnCovariances
from pyriemann.tangentspace import TangentSpace
from scipy import signal
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_limits

from common import Floats
from peers import nodes_s, ours, real_eeg
from table import DATA, SYNLOOP, best, heading, row


def meegkit_s(microvolts: Floats, rate: float) -> float:
    asr = ASR(sfreq=rate, cutoff=7, method="euclid")
    asr.fit(microvolts[:, : round(60 * rate)])
    blocks = np.array_split(microvolts, round(microvolts.shape[1] / rate * 10), axis=1)
    start = time.perf_counter()
    for block in blocks:
        asr.transform(block)
    return time.perf_counter() - start


def compare_asr(name: str, folder: Path) -> None:
    eeg, blocks = real_eeg(name, 160, folder), 600
    theirs = min(meegkit_s(eeg.microvolts.T.copy(), eeg.rate) for _ in range(3)) / blocks
    floor = nodes_s([], folder) / blocks
    for directions in ("worst", "principal"):
        own = nodes_s([f"asr, directions: {directions}"], folder) / blocks
        figures = (f"{seconds * 1e3:.3g} ms" for seconds in (own, theirs, floor))
        row(
            f"ASR, `{directions}`, {name[:-4]}",
            *figures,
            f"{theirs / own:.0f} times meegkit (aim 5)",
        )


def pyriemann_auc(path: Path) -> float:
    """Five folds and a last fit, with none of the inner folds that synloop calibrates on."""
    raw = mne.io.read_raw_edf(path, preload=True)
    rate, notes = raw.info["sfreq"], raw.annotations
    band = signal.butter(4, [1, 20], "band", fs=rate, output="sos")
    filtered = signal.sosfilt(band, raw.get_data() * 1e6)
    samples = np.round(notes.onset * rate).astype(int)[:, None] + np.arange(0, round(0.8 * rate), 4)
    whole = samples[:, -1] < filtered.shape[1]
    epochs = filtered[:, samples[whole]].swapaxes(0, 1)
    labels = notes.description[whole] == "target"
    model = make_pipeline(XdawnCovariances(estimator="oas"), TangentSpace(), LogisticRegression())
    trials, areas = np.arange(len(labels)), []
    for test in np.array_split(trials, 5):
        train = (trials < test[0] - 5) | (trials > test[-1] + 5)
        scores = model.fit(epochs[train], labels[train]).decision_function(epochs[test])
        areas.append(roc_auc_score(labels[test], scores))
    model.fit(epochs, labels)
    return float(np.mean(areas))


def synloop_auc(path: Path, folder: Path) -> float:
    classes = ("--positive", "target", "--negative", "nontarget")
    output = ours(SYNLOOP, "train", "erp", path, *classes, "--json", folder=folder)
    return float(json.loads(output)["auc"])


def main() -> None:
    mne.set_log_level("ERROR")
    with tempfile.TemporaryDirectory() as scratch, threadpool_limits(1):
        folder = Path(scratch)
        heading("Cleaning and training")
        for name in ("S001R02.edf", "S002R01.edf"):
            compare_asr(name, folder)
        for path in sorted((DATA / "erp/p300-gtec").glob("*.edf"))[:1]:
            own_s, own = best(partial(synloop_auc, path, folder))
            theirs_s, theirs = best(partial(pyriemann_auc, path))
            floor_s, _ = best(partial(ours, SYNLOOP, "info", path, folder=folder))
            figures = f"{own_s:.2f} s, AUC {own:.3f}", f"{theirs_s:.2f} s, AUC {theirs:.3f}"
            ratio = f"{theirs_s / own_s:.1f} times pyRiemann (aim 1)"
            row("`train erp`", *figures, f"{floor_s:.2f} s", ratio)


if __name__ == "__main__":
    main()
