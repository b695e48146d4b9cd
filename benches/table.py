"""What the benchmarks share. Each is given DATA_FOLDER and BUILD_FOLDER, and prints Markdown."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

DATA, BUILD = (Path(own).resolve() for own in sys.argv[1:3])
SYNLOOP = BUILD / "synloop"
T = TypeVar("T")


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def heading(title: str, *columns: str) -> None:
    """The usual columns, unless others are given."""
    columns = columns or ("", "synloop", "Peer", "Floor", "Ratio")
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def best(work: Callable[[], T]) -> tuple[float, T]:
    """The least seconds of three runs, and the result."""
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result
