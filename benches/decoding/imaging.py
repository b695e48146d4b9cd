"""Time BSBL-2S and PEB+ beside NumPy: 64 channels at 250 Hz, blocks of 80 ms, 68 regions."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from common import Floats
from numpy_imaging import Bayes, Prior, artifact_maps
from peers import nodes_s, processed, real_eeg, regions_in
from table import best, heading, row

BLOCK = 20
# NumPy is timed on one block in so many.
EVERY = 5


def blockwise(method: Bayes, blocks: Floats) -> Floats:
    return np.array([method(own.T).T for own in blocks])


def main() -> None:
    with tempfile.TemporaryDirectory() as name, threadpool_limits(1):
        folder = Path(name)
        eeg = real_eeg("S001R01.edf", 250, folder)
        blocks = eeg.microvolts.reshape(-1, BLOCK, 64)
        floor_s = nodes_s(["sources, block: 80 ms"], folder) / len(blocks)
        heading("Source imaging, for a block of 80 ms")
        for method, maps in (
            ("bsbl", np.zeros((64, 0))),
            ("peb, maps: [eyes, muscles, channels]", artifact_maps(eeg.labels)),
        ):
            nodes, short = [f"sources, method: {method}"], method.split(",")[0]
            own_s = nodes_s(nodes, folder) / len(blocks)
            own = processed(nodes, short, folder).reshape(len(blocks), BLOCK, -1)[::EVERY]
            prior = Prior(eeg.labels, regions_in(folder / short))
            for packed in (False, True):
                seconds, theirs = best(
                    partial(blockwise, Bayes(prior, maps, packed), blocks[::EVERY])
                )
                theirs_s, apart = (
                    seconds / len(theirs),
                    np.linalg.norm(own - theirs) / np.linalg.norm(theirs),
                )
                row(
                    f"`{short}`, {0.08 / own_s:.0f} times real time; results {apart:.0e} apart",
                    *(f"{own * 1e3:.3g} ms" for own in (own_s, theirs_s, floor_s)),
                    f"{theirs_s / own_s:.1f} times {'packed NumPy' if packed else 'NumPy (aim 5)'}",
                )


if __name__ == "__main__":
    main()
