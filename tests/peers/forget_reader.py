"""Sends counts to the command in its arguments, and forgets the connection without a word.

So does a sender that gave up while a cable was out. It needs a network namespace of its own.
"""

import ctypes
import signal
import socket
import subprocess
import sys
import time

import psutil
import pylsl

from common import require_lsl_config

TCP_REPAIR = 19


def send(counts: range) -> None:
    for count in counts:
        outlet.push_sample([count])
        time.sleep(0.01)


require_lsl_config()
outlet = pylsl.StreamOutlet(pylsl.StreamInfo("amp", "EEG", 1, 100, "int32", "amp"))
reader = subprocess.Popen(sys.argv[1:])
try:
    outlet.wait_for_consumers(60)
    send(range(100))
    time.sleep(1)
    for own in psutil.Process().net_connections("tcp"):
        if own.status == psutil.CONN_ESTABLISHED:
            with socket.fromfd(own.fd, own.family, own.type) as copy:
                # In this mode, to connect to no address ends a connection in silence.
                copy.setsockopt(socket.IPPROTO_TCP, TCP_REPAIR, 1)
                ctypes.CDLL(None).connect(copy.fileno(), bytes(16), 16)
    while outlet.have_consumers():
        send(range(-1, 0))
    outlet.wait_for_consumers(40)
    send(range(100, 200))
    time.sleep(1)
finally:
    reader.send_signal(signal.SIGINT)
sys.exit(reader.wait())
