"""The amplifier and the Pulse Pal, played by one thread so that both read the same clock."""

import gc
import os
import select
import subprocess
import sys
import tempfile
import tty
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pylsl
from numpy.typing import NDArray
from scipy import signal

Floats = NDArray[np.float64]

RATE = 250
LABELS = ["Oz", "Probe", "O1", "O2", "Pz", "Cz", "C3", "C4"]
OZ, PROBE = 0, 1
# Long enough for a calibration.
WARM_UP_S = 11
# Time for a peer to start, calibrate and exit.
SPARE_S = 60

START, HANDSHAKE, TRIGGER = 0xD5, 72, 77
ACK = b"\x01"
# By op code: the length of its fixed arguments, and the reply of a Pulse Pal 2 with build 21.
OPS = {
    HANDSHAKE: (0, b"K" + (21).to_bytes(4, "little")),
    73: (178, ACK),
    74: (2, ACK),
    75: (4, ACK),
    76: (4, ACK),
    TRIGGER: (1, b""),
    79: (3, ACK),
    80: (0, b""),
    81: (0, b""),
    82: (2, ACK),
    89: (6, b""),
}


def require_lsl_config() -> None:
    """Exit unless liblsl has a configuration: without one it queries the whole network."""
    if not Path(os.environ.get("LSLAPICFG", "")).is_file():
        sys.exit("LSLAPICFG must name an existing file, such as tests/lsl-loopback.cfg")


@contextmanager
def running(command: list[str], path: Path | None = None) -> Iterator[subprocess.Popen[bytes]]:
    """The process's output is shown only on failure, since a slow terminal could delay it."""
    with path.open("w+b") if path else tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            yield process
        except SystemExit:
            log.seek(0)
            sys.stderr.write(log.read().decode(errors="replace"))
            raise
        finally:
            process.kill()
            process.wait()


def has_real_time_thread(pid: int) -> bool:
    for thread in Path(f"/proc/{pid}/task").iterdir():
        try:
            if os.sched_getscheduler(int(thread.name)) == os.SCHED_FIFO:
                return True
        except ProcessLookupError:
            continue
    return False


def make_eeg(seconds: int, seed: int, warm_up_s: int) -> Floats:
    """Noisy alpha of quickly varying amplitude, with about eight probes a second."""
    random = np.random.default_rng(seed)
    count = (seconds + SPARE_S) * RATE
    eeg = random.normal(0, 3, (count, len(LABELS)))
    band = signal.butter(2, [8, 12], "bandpass", fs=RATE, output="sos")
    alpha = signal.sosfilt(band, random.normal(size=count))
    eeg[:, OZ] += 20 * alpha / alpha.std()
    probes = np.cumsum(random.integers(RATE * 8 // 100, RATE * 16 // 100, 13 * seconds))
    eeg[:, PROBE] = 0
    eeg[warm_up_s * RATE + probes[probes < seconds * RATE], PROBE] = 1
    return eeg


def command_length(pending: bytearray) -> int | None:
    """The length of the first command, or None until all of it has come."""
    if len(pending) < 2:
        return None
    if pending[0] != START or pending[1] not in OPS:
        sys.exit(f"the peer sent an unknown command: {pending[:2].hex(' ')}")
    op = pending[1]
    length = 2 + OPS[op][0]
    if len(pending) < length:
        return None
    if op == 74:  # Times have four bytes, voltages two and the rest one.
        length += 4 if 4 <= pending[2] <= 11 else 2 if pending[2] in (2, 3, 17) else 1
    elif op in (75, 76):
        length += 6 * int.from_bytes(pending[2:6], "little")
    return length if len(pending) >= length else None


class Rig:
    """A new stream and a new port, for one run of one peer. Times are of LSL's local clock."""

    def __init__(self, seconds: int, seed: int, warm_up_s: int = WARM_UP_S) -> None:
        self.seconds, self.warm_up_s = seconds, warm_up_s
        self.eeg = make_eeg(seconds, seed, warm_up_s)
        self.name = f"latency-{uuid.uuid4().hex[:8]}"
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        self.port = os.ttyname(self.slave)
        self.pending = bytearray()
        self.first_stamp = 0.0
        self.pushes: list[float] = []
        self.triggers: list[float] = []
        self.peer_was_real_time = False
        self.log: Path | None = None

    def serve(self, command: list[str], *, ends_itself: bool) -> None:
        """Start the peer, and serve it until it has exited."""
        info = pylsl.StreamInfo(self.name, "EEG", len(LABELS), RATE, "float32", self.name)
        info.set_channel_labels(LABELS)
        info.set_channel_units("microvolts")
        outlet = pylsl.StreamOutlet(info)
        gc.disable()
        try:
            with running(command, self.log) as peer:
                deadline = pylsl.local_clock() + SPARE_S
                while peer.poll() is None and not outlet.have_consumers():
                    if pylsl.local_clock() > deadline:
                        sys.exit(f"no connection from: {' '.join(command)}")
                    self.answer_until(pylsl.local_clock() + 0.01)
                self.stream(outlet, peer, ends_itself)
                self.answer_until(pylsl.local_clock() + 0.05)
        finally:
            gc.enable()
            os.close(self.master)
            os.close(self.slave)

    def stream(
        self, outlet: pylsl.StreamOutlet, peer: subprocess.Popen[bytes], ends_itself: bool
    ) -> None:
        samples = self.eeg.tolist()
        last = len(samples) if ends_itself else (self.warm_up_s + self.seconds + 1) * RATE
        self.first_stamp = pylsl.local_clock()
        for index, sample in enumerate(samples):
            stamp = self.first_stamp + index / RATE
            # Chores are done between samples, when they delay no trigger.
            self.answer_until(stamp - 0.5 / RATE)
            if peer.poll() is not None:
                failed = peer.returncode != 0 if ends_itself else index <= last
                if failed:
                    sys.exit(f"ended early, with status {peer.returncode}: {peer.args!r}")
                return
            if index == self.warm_up_s * RATE:
                self.peer_was_real_time = has_real_time_thread(peer.pid)
            if index == last:
                peer.terminate()
            self.answer_until(stamp)
            self.pushes.append(pylsl.local_clock())
            outlet.push_sample(sample, stamp)
        sys.exit(f"did not end: {peer.args!r}")

    def answer_until(self, due: float) -> None:
        """Be the Pulse Pal. The port is looked at once even if the time has passed."""
        while select.select([self.master], [], [], max(due - pylsl.local_clock(), 0))[0]:
            now = pylsl.local_clock()
            self.pending += os.read(self.master, 4096)
            while length := command_length(self.pending):
                op = self.pending[1]
                del self.pending[:length]
                if op == TRIGGER:
                    self.triggers.append(now)
                elif reply := OPS[op][1]:
                    os.write(self.master, reply)

    def probe_pushes(self) -> Floats:
        return np.array(self.pushes)[self.eeg[: len(self.pushes), PROBE] > 0.5]

    def delays_us(self, causes: Floats) -> list[float]:
        """From each cause to its trigger, paired in order."""
        if len(causes) != len(self.triggers):
            sys.exit(f"{len(causes)} triggers were expected, and {len(self.triggers)} came")
        return [1e6 * float(at - cause) for at, cause in zip(self.triggers, causes, strict=True)]
