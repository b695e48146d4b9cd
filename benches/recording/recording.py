"""Records a Neuropixels-sized stream for a minute, and times the reading of 1 GB beside pyxdf."""

import json
import signal
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil
import pyxdf

from common import require_lsl_config
from table import SYNLOOP, best, heading, row

HERE = Path(__file__).resolve().parent
RATE, SECONDS = 30_000, 60


def receive(command: list[str], form: str) -> tuple[float, list[float]]:
    """Gives the seconds of processor time that it took, and its memory as it went."""
    send = [sys.executable, str(HERE / "send.py"), form, str(SECONDS)]
    sender = subprocess.Popen(send, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    recorder = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    process, memory_mib = psutil.Process(recorder.pid), []
    while sender.poll() is None:
        memory_mib.append(process.memory_info().rss / 2**20)
        time.sleep(0.25)
    cpu_s = sum(process.cpu_times()[:2])
    recorder.send_signal(signal.SIGINT)
    recorder.wait()
    return cpu_s, memory_mib


def record(file: Path, form: str) -> None:
    command = [str(SYNLOOP), "record", "--require", "probe", "--out", str(file)]
    own_s, memory_mib = receive(command, form)
    values = pyxdf.load_xdf(str(file), select_streams=[{"name": "probe"}])[0][0]["time_series"]
    counts = values[:, 0].astype(int) * RATE + values[:, 1].astype(int)
    if not np.array_equal(counts, np.arange(SECONDS * RATE)):
        sys.exit(f"pyxdf finds {len(counts)} of {SECONDS * RATE} samples, or not in order")
    began_s = time.process_time()
    with file.open("wb") as out:
        out.writelines(own.data for own in np.array_split(values, 10 * SECONDS))
    floor_s = time.process_time() - began_s
    theirs_s, _ = receive([sys.executable, str(HERE / "pull.py"), str(file)], form)
    thirds = ", ".join(f"{max(part):.0f}" for part in np.array_split(np.array(memory_mib), 3))
    row(
        f"Processor time to record a minute of `{form}`, all of it; {thirds} MiB in each third",
        *(f"{seconds:.1f} s" for seconds in (own_s, theirs_s, floor_s)),
        f"{theirs_s / own_s:.1f} times pylsl",
    )
    file.unlink()


def write(file: Path, channels: int, rate: int) -> None:
    """Write 1 GB as LabRecorder does, in chunks of half a second."""

    def chunk(tag: int, content: bytes) -> bytes:
        return struct.pack("<BIHI", 4, len(content) + 6, tag, 1) + content

    header = (
        f"<info><name>a</name><type>EEG</type><channel_count>{channels}</channel_count>"
        f"<nominal_srate>{rate}</nominal_srate><channel_format>float32</channel_format></info>"
    )
    samples = np.zeros(rate // 2, [("width", "u1"), ("stamp", "<f8"), ("values", "<f4", channels)])
    samples["width"] = 8
    samples["values"] = np.random.default_rng(1).normal(0, 20, (len(samples), channels))
    with file.open("wb") as out:
        out.write(b"XDF:" + chunk(2, header.encode()))
        for number in range(round(1e9 / samples.nbytes)):
            samples["stamp"] = (number * len(samples) + np.arange(len(samples))) / rate
            out.write(chunk(3, struct.pack("<BI", 4, len(samples)) + samples.tobytes()))
            if number % 10 == 0:
                out.write(chunk(4, struct.pack("<dd", number / 2, 0)))


def read(file: Path, channels: int, rate: int) -> None:
    write(file, channels, rate)

    def ours() -> bytes:
        command = [str(SYNLOOP), "info", str(file), "--json"]
        return subprocess.run(command, capture_output=True, check=True).stdout

    def theirs() -> dict[str, np.ndarray]:
        # With its work on stamps turned off, since `info` does none for a signal.
        streams = pyxdf.load_xdf(str(file), synchronize_clocks=False, dejitter_timestamps=False)[0]
        return dict(streams[0])

    last = theirs()["time_series"][:, -1].astype(float)
    np.testing.assert_allclose(json.loads(ours())["streams"][0]["rms"][-1], np.mean(last**2) ** 0.5)
    floor_s, _ = best(lambda: subprocess.run(["cat", file], stdout=subprocess.DEVNULL, check=True))
    (ours_s, _), (theirs_s, _) = best(ours), best(theirs)
    figures = (f"{seconds:.2f} s" for seconds in (ours_s, theirs_s, floor_s))
    ratio = f"{theirs_s / ours_s:.0f} times pyxdf (aim 5)"
    row(f"Reading 1 GB of XDF with {channels} channels", *figures, ratio)
    file.unlink()


if __name__ == "__main__":
    require_lsl_config()
    heading("Recording and reading")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "bench.xdf"
        record(path, "float32")
        read(path, 64, 1000)
        read(path, 384, RATE)
