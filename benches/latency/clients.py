"""Five pages of a console: clients.py LOG, where the run prints its address into LOG.

Four ask what the Signals and Brain views ask, as often. One asks without end and never reads.
It prints how many answers came once the run has gone.
"""

import json
import re
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from pathlib import Path

SIGNALS = [("live", 0.0), ("traces", 0.08), ("quality", 0.5)]
BRAIN = [("live", 0.0), ("brain", 0.2)]


def await_address(log: Path) -> tuple[int, str]:
    while not (found := re.search(r":(\d+)/\?token=(\w+)", log.read_text())):
        time.sleep(0.1)
    return int(found[1]), found[2]


def poll(port: int, token: str, look: str, gap_s: float) -> int:
    link, had, answers = HTTPConnection("127.0.0.1", port), "", 0
    try:
        while True:
            link.request("GET", f"/api/session/{look}?token={token}&page=1{had}")
            response = link.getresponse()
            answer = json.load(response)
            answers += response.status == 200
            if look == "traces" and response.status == 200:
                counts = {key: (answer[key] or {"count": 0})["count"] for key in ("raw", "cleaned")}
                had = "".join(f"&{key}={count}" for key, count in counts.items())
            elif answer.get("log"):
                had = f"&log={answer['log'][-1]['number']}"
            time.sleep(gap_s)
    except (OSError, HTTPException):
        return answers


def stall(port: int, token: str) -> None:
    request = f"GET /api/session/cortex?token={token} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
    try:
        with socket.create_connection(("127.0.0.1", port)) as link:
            while True:
                link.sendall(request.encode())
                time.sleep(0.1)
    except OSError:
        return


if __name__ == "__main__":
    address, polls = await_address(Path(sys.argv[1])), 2 * (SIGNALS + BRAIN)
    with ThreadPoolExecutor(len(polls) + 1) as pool:
        pool.submit(stall, *address)
        print(sum(pool.map(lambda own: poll(*address, *own), polls)))
