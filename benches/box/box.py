"""From a poke to an output, on emulated pins. The work is in latency.rs."""

import subprocess

from table import BUILD, heading

heading("From a poke to an output")
subprocess.run([BUILD / "examples/box_latency"], check=True)
