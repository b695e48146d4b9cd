"""Counts the arithmetic on 256-bit vectors in the binary, which is built for any x86-64."""

import platform
import re
import subprocess
import sys
from collections import Counter

from table import SYNLOOP, heading, row

PARTS = {"Our own inner loops": "linalg::vectorised::wide", "Matrix products": "matrixmultiply::"}

if platform.machine() == "x86_64":
    command = ["objdump", "--disassemble", "--demangle", "--no-show-raw-insn", str(SYNLOOP)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    counts = Counter[str]()
    for function in listing.split("\n\n"):
        name = function.partition("\n")[0]
        for part in (part for part, mark in PARTS.items() if mark in name):
            counts[part] += len(re.findall(r"\tv(?:add|sub|mul|fmadd\d+)p[sd] .*%[yz]mm", function))
    heading("Vector instructions in a default build", "", "Sums and products of 256 bits or more")
    for part in PARTS:
        row(part, str(counts[part]))
    if not all(counts[part] for part in PARTS):
        sys.exit("some of the numerics use no wide vectors")
