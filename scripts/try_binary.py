"""Try an installed binary in the present folder: try_binary.py [LAUNCHER]... BINARY.

It needs only Python's own library, and runs on any system.
"""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

PROGRAM = sys.argv[1:]


def require(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"failed: {what}")


def run(*words: str) -> Any:
    done = subprocess.run([*PROGRAM, *words, "--json"], capture_output=True, check=False)
    require(done.returncode == 0, f"{' '.join(words)}\n{done.stderr.decode(errors='replace')}")
    return json.loads(done.stdout)


def try_console(address: str) -> None:
    origin, token = address.split("/?token=")

    def ask(method: str, route: str, body: object = None) -> bytes:
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        data = json.dumps(body).encode() if body else None
        request = Request(origin + route, data, headers, method=method)
        with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
            return bytes(response.read())

    def await_status(holds: str) -> Any:
        for _ in range(600):
            status = json.loads(ask("GET", "/api/status"))
            if (status["session"] or {}).get(holds) or status["last"]:
                return status
            time.sleep(0.1)
        sys.exit("failed: the console's run hangs")

    require(b"Stop stimulation" in ask("GET", "/console.js"), "the page is embedded")
    ask("POST", "/api/session", {"experiment": "alpha-tms"})
    await_status("is_live")
    require(json.loads(ask("GET", "/api/session/cortex"))["triangles"], "the head is embedded")
    ask("DELETE", "/api/session")
    require(await_status("nothing")["last"]["error"] is None, "a run from the console ends well")


def main() -> None:
    require(run("demo", "--out", "demo")["pulses"]["fired"] == 100, "the demo fires")
    run("replay", "demo")
    for experiment in run("list")["experiments"]:
        run("check", experiment["name"])
    run("process", "sources", "demo", "--out", "regions")
    require("FreeSurfer" in run("notice")["notice"], "the notice is embedded")
    require(b"DejaVu Sans" in Path(PROGRAM[-1]).read_bytes(), "the font is embedded")
    command = [*PROGRAM, "console", "--port", "0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as console:
        try:
            try_console(json.loads(next(iter(console.stdout or [])))["address"])
        finally:
            console.kill()


if __name__ == "__main__":
    main()
